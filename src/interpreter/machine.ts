// One walk over one function and the helpers that it calls. The walk follows the statements in source
// order with one current state; a jump parks its state at the target, and loops are run until they settle.

import { MemoryObject } from '../domain/memory/objects.js';
import type { Call, Case, FunctionDefinition, Label, StringLiteral, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { RuntimeLength, Type } from '../types/type.js';
import { Heap, type State, unreachable } from '../domain/memory/heap.js';
import type { StringKind } from '../domain/memory/strings.js';
import type { Pointer, Value } from '../domain/memory/values.js';
import { type Term, constant, type Unknown } from '../domain/integers/term.js';
import {
  CONTEXT_BUDGETS,
  HOPELESS_BASE_STEPS,
  HOPELESS_STEPS_PER_TOKEN,
  BASE_STEPS,
  STEPS_PER_TOKEN,
} from './budget.js';
import type { Slot } from './aliasing.js';
import type { ControlFlow } from './control-flow.js';
import type { Constraints } from '../domain/integers/constraints.js';
import type { Focus } from './focus.js';
import type { Liveness } from './liveness.js';
import { Journal, type QueryObservation, type Observation } from './journal.js';
import type { Models, Guide, Observer, Surroundings } from './surroundings.js';
import type { ArgumentList } from './variadic.js';

/** One activation of a function. */
export class Frame {
  readonly locals = new Map<Variable, Pointer>();
  /** The compound literals of the blocks that have not ended. */
  readonly literals: MemoryObject[] = [];
  /** The blocks from `alloca`, which end with the activation. */
  readonly stackBlocks: MemoryObject[] = [];
  readonly runtimeLengths = new Map<RuntimeLength, Term>();
  readonly arrivals = new Map<Label | Case, State[]>();
  readonly returns: State[] = [];
  breaks: State[] = [];
  continues: State[] = [];
  /** A variable with a `cleanup` attribute has been seen, so leaving a block may call a function. */
  hasCleanups = false;
  focus: Focus | null = null;
  /** Set if the activation is run for its sites alone, so that a path ends once none can follow. */
  liveness: Liveness | null = null;
  isInLoop = false;
  /** The function's `va_list`, if its arguments are known. */
  list: ArgumentList | null = null;
  /** What was known at the outermost of the calls that led here. */
  constraintsAtCall: Constraints | null = null;

  constructor(
    readonly definition: FunctionDefinition | null,
    readonly controlFlow: ControlFlow | null,
    readonly callers: readonly Call[],
    /** Where `return` stores its value. */
    readonly result: Pointer | null,
  ) {}

  arrivalsAt(target: Label | Case): State[] {
    let states = this.arrivals.get(target);
    if (!states) this.arrivals.set(target, (states = []));
    return states;
  }
}

/** An object that was given to a function which is not followed. With no object, it only says that there was a call. */
export interface Handover {
  readonly name: string;
  readonly parameter: number;
  readonly object: MemoryObject | null;
  readonly offsetBytes: Term | null;
  /** The argument is a struct that points to it. */
  readonly isHeld?: boolean;
}

export class OutOfBudget extends Error {}

export class Machine {
  readonly heap = new Heap();
  readonly unknowns = this.heap.unknowns;
  frame = new Frame(null, null, [], null);
  readonly journal = new Journal();
  readonly models: Models;
  readonly guide: Guide;
  readonly observer: Observer;
  /** Functions that needed this caller's context, in a call that was not followed. */
  readonly missed = new Set<FunctionDefinition>();
  /** The query behind each value that one gave, so that a `_chk` call can tell what its limit is. */
  readonly queryValues = new Map<Value, QueryObservation>();
  /** The unknowns that count what is copied from an object, or sorted in one. */
  readonly copiedCounts = new Set<Unknown>();
  /** The calls whose destination a loop has moved. */
  readonly movingSites = new Set<Call>();
  readonly handovers: Handover[] = [];
  /** A name stands for the buffer of that library function. */
  readonly statics = new Map<Variable | StringLiteral | string, Pointer>();
  private readonly sizes = new Map<Type, bigint | null>();
  private readonly pointerNumbers = new Map<Pointer, number>();
  /** The members and variables that gave sizes most recently. */
  readonly slots: Slot[] = [];
  /** One of them has been used whose value rests on an allocator's leaving it alone. */
  trustsAllocator = false;
  steps = 0;
  /** Some call was not followed, or some loop not unrolled, as the budget had run out. */
  hasMetBudget = false;
  /** Some call was not followed, as it lay too deep. */
  hasMetDepth = false;
  /** Of the loops around the current statement: how many are in a speculative turn, and whether one is in a provisional one. */
  readonly loops = { speculativeCount: 0, isProvisional: false };
  readonly narrowString: StringKind;
  readonly wideString: StringKind;

  private readonly stepBudget: number;
  private readonly hopelessSteps: number;

  constructor(
    readonly unit: Unit,
    { models, guide, observer }: Surroundings,
    readonly root: FunctionDefinition | null,
  ) {
    const lengthTokens = root ? root.end - root.start : 0;
    [this.models, this.guide, this.observer] = [models, guide, observer];
    this.stepBudget = BASE_STEPS + STEPS_PER_TOKEN * lengthTokens;
    this.hopelessSteps = HOPELESS_BASE_STEPS + HOPELESS_STEPS_PER_TOKEN * lengthTokens;
    const { scalars, wchar } = unit.target;
    const maxBytes = (1n << BigInt(Math.min(scalars.pointer.sizeBytes * 8 - 1, 57))) - 2n;
    this.narrowString = { unitBytes: 1, maxBytes };
    this.wideString = { unitBytes: scalars[wchar.rank].sizeBytes, maxBytes };
  }

  get state(): State {
    return this.heap.state;
  }

  set state(state: State) {
    this.heap.state = state;
  }

  get hasSpareBudget(): boolean {
    this.hasMetBudget ||= this.steps >= this.stepBudget;
    return !this.hasMetBudget;
  }

  get hasBudgetForContext(): boolean {
    return this.steps < this.stepBudget * CONTEXT_BUDGETS;
  }

  checkBudget(): void {
    if (this.steps > this.hopelessSteps) throw new OutOfBudget();
  }

  fixedSize(type: Type): bigint | null {
    let sizeBytes = this.sizes.get(type);
    if (sizeBytes === undefined) {
      const measured = this.unit.layouts.sizeOf(type);
      this.sizes.set(type, (sizeBytes = measured === null ? null : BigInt(measured)));
    }
    return sizeBytes;
  }

  /** Each assignment makes a new value, so two reads that give the same one give the same address. */
  numberOf(pointer: Pointer): number {
    const { pointerNumbers } = this;
    return pointerNumbers.get(pointer) ?? pointerNumbers.set(pointer, pointerNumbers.size).size - 1;
  }

  fixedSizeTerm(type: Type): Term | null {
    const sizeBytes = this.fixedSize(type);
    return sizeBytes === null ? null : constant(sizeBytes);
  }

  /** What every observation says of where the run stands. */
  context(): Omit<Observation, 'kind' | 'site'> {
    const { frame, root, state } = this;
    return {
      callers: frame.callers,
      root,
      constraints: state.constraints,
      constraintsAtCall: frame.constraintsAtCall,
      isSpeculative: this.loops.speculativeCount > 0,
      isInLoop: frame.isInLoop,
    };
  }

  jump(arrivals: State[]): void {
    if (this.frame.hasCleanups) this.heap.clobber();
    this.journal.park(arrivals, this.state);
    this.state = unreachable();
  }

  /** Ends a path that no site lies on. To a loop around it, that is a way out. */
  abandon(): void {
    this.jump(this.frame.returns);
  }

  /** Forgets all memory, as where `longjmp` lands. */
  forgetMemory(): void {
    this.state.memory = null;
    this.heap.hasLostMarks = true;
    this.heap.clobber();
  }
}
