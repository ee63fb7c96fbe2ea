// One walk over one function and the helpers that it calls. The walk follows the statements in source
// order with one current state; a jump parks its state at the target, and loops are run until they settle.

import type {
  Call,
  Case,
  Conversion,
  Expression,
  FunctionDefinition,
  Index,
  Label,
  SizeQuery,
  StringLiteral,
  Variable,
} from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { RuntimeLength, Type } from '../types/type.js';
import type { Write } from '../models/writes.js';
import { Heap, type State, unreachable } from '../domain/memory/heap.js';
import type { StringKind } from '../domain/memory/strings.js';
import type { Pointer, Value } from '../domain/memory/values.js';
import type { Constraints } from '../domain/integers/constraints.js';
import { type Term, constant } from '../domain/integers/term.js';
import { CONTEXT_BUDGETS, type Effort, HOPELESS_BASE_STEPS, HOPELESS_STEPS_PER_TOKEN } from './budget.js';
import type { ControlFlow } from './control-flow.js';

/** One time that the walk came by a size query or a checked call. */
interface Context {
  /** The calls that led here, outermost first. */
  readonly callers: readonly Call[];
  readonly root: FunctionDefinition | null;
  readonly constraints: Constraints;
  /** In a later turn of an unrolled loop, which the data may keep from happening. */
  readonly isSpeculative: boolean;
}

export interface QueryObservation extends Context {
  readonly kind: 'query';
  readonly site: SizeQuery;
  /** Null if the operand has side effects. */
  readonly pointer: Pointer | null;
}

export interface WriteObservation extends Context {
  readonly kind: 'write';
  readonly site: Call;
  readonly write: Write;
}

export type Observation = QueryObservation | WriteObservation;

/** One activation of a function. */
export class Frame {
  readonly locals = new Map<Variable, Pointer>();
  readonly runtimeLengths = new Map<RuntimeLength, Term>();
  readonly arrivals = new Map<Label | Case, State[]>();
  readonly returns: State[] = [];
  breaks: State[] = [];
  continues: State[] = [];
  /** A variable with a `cleanup` attribute has been seen, so leaving a block may call a function. */
  hasCleanups = false;
  /** What comes after this token cannot matter, unless a loop leads back. */
  lastToken = Infinity;
  isInLoop = false;
  isInExpression = false;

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

/** What a walk asks about the functions that it meets. */
export interface Guide {
  readonly effort: Effort;
  controlFlowOf(definition: FunctionDefinition): ControlFlow;
  /** The first tokens of the function's sites, and of its calls that lead to open ones, in order. */
  siteTokensIn(definition: FunctionDefinition): readonly number[];
  /** Whether the function holds, or leads to, something that only its callers can decide. */
  needsCallers(definition: FunctionDefinition): boolean;
  /** Whether the compilers can be expected to inline it. */
  isInlined(definition: FunctionDefinition): boolean;
  readonly watcher?: Watcher;
}

/** Looks on as the walk meets conversions, indexes and calls, in every turn of a loop. */
export interface Watcher {
  converted(machine: Machine, conversion: Conversion, pointer: Pointer): void;
  indexed(machine: Machine, element: Index, index: Term): void;
  called(call: Call, values: readonly Value[]): void;
}

export class OutOfBudget extends Error {}

/** Where the walk stood, so that a turn of a loop can be taken back. */
export interface Mark {
  readonly observations: number;
  readonly jumps: number;
}

export class Machine {
  readonly heap = new Heap();
  readonly unknowns = this.heap.unknowns;
  frame = new Frame(null, null, [], null);
  readonly observations: Observation[] = [];
  /** Functions that needed this caller's context, in a call that was not followed. */
  readonly missed = new Set<FunctionDefinition>();
  /** The query behind each value that one gave, so that a `_chk` call can tell what its limit is. */
  readonly queryValues = new Map<Value, QueryObservation>();
  readonly statics = new Map<Variable | StringLiteral, Pointer>();
  private readonly sizes = new Map<Type, bigint | null>();
  private readonly jumpLog: State[][] = [];
  steps = 0;
  speculativeLoops = 0;
  /** Set in a turn of a loop that may leave things out, as it then is taken back. */
  rehearsal: { isShortened: boolean } | null = null;
  /** The right side of the `p = p + n` that is being evaluated. */
  selfStep: Expression | null = null;
  /** The least distance between two integers compared since it was reset: it tells how long a loop runs. */
  narrowestGap: bigint | null = null;
  readonly narrowString: StringKind;
  readonly wideString: StringKind;

  private readonly stepBudget: number;
  private readonly hopelessSteps: number;

  constructor(
    readonly unit: Unit,
    readonly guide: Guide,
    readonly root: FunctionDefinition | null,
  ) {
    const lengthTokens = root ? root.end - root.start : 0;
    this.stepBudget = guide.effort.baseSteps + guide.effort.stepsPerToken * lengthTokens;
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
    return this.steps < this.stepBudget;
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

  fixedSizeTerm(type: Type): Term | null {
    const sizeBytes = this.fixedSize(type);
    return sizeBytes === null ? null : constant(sizeBytes);
  }

  context(): Context {
    const { frame, root, state } = this;
    return {
      callers: frame.callers,
      root,
      constraints: state.constraints,
      isSpeculative: this.speculativeLoops > 0,
    };
  }

  /** Leaves a state for a later point of the walk to pick up. */
  park(arrivals: State[], state: State): void {
    if (!state.isReachable) return;
    arrivals.push(state);
    this.jumpLog.push(arrivals);
  }

  jump(arrivals: State[]): void {
    if (this.frame.hasCleanups) this.heap.clobber();
    this.park(arrivals, this.state);
    this.state = unreachable();
  }

  mark(): Mark {
    return { observations: this.observations.length, jumps: this.jumpLog.length };
  }

  hasPendingJumps(since: Mark): boolean {
    return this.jumpLog.slice(since.jumps).some((arrivals) => arrivals.length > 0);
  }

  takeBack(mark: Mark): void {
    this.observations.length = mark.observations;
    for (const arrivals of this.jumpLog.splice(mark.jumps)) arrivals.pop();
  }

  /** Forgets all memory, as where `longjmp` lands. */
  forgetMemory(): void {
    this.state.memory = null;
    this.heap.clobber();
  }
}
