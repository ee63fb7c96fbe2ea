// Infers a function's model from its body: what it returns, what it leaves alone and what then holds. Its
// callees are summarised first, on demand. A function that is being summarised has no model, which ends recursion.
import { atLeast, atMost } from '../domain/integers/range.js';
import { isTrackedInteger, load } from '../domain/memory/access.js';
import { MemoryObject } from '../domain/memory/objects.js';
import type { Value } from '../domain/memory/values.js';
import { POINTER_HELPER_TOKENS } from '../interpreter/budget.js';
import { enterAsRoot } from '../interpreter/calls.js';
import { controlFlowOf } from '../interpreter/control-flow.js';
import { asInteger } from '../interpreter/expressions.js';
import { Machine, OutOfBudget } from '../interpreter/machine.js';
import { someExpression } from '../interpreter/operands.js';
import { execute } from '../interpreter/statements.js';
import { assignedBy, isPlainArgument } from '../models/allocators.js';
import { maxBlockBytes } from '../models/blocks.js';
import { isFunctionPointer, allocatorIn } from '../models/hooks.js';
import type { Doubt, Observer, Guide } from '../interpreter/surroundings.js';
import type {
  ProgramFacts,
  FunctionModel,
  VariableModel,
  Capacity,
  BlockResult,
  Result,
  KeptInput,
  Column,
  Skip,
} from '../models/model.js';
import { UnitModels } from '../models/unit-models.js';
import type { FunctionDefinition, FunctionEntity, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { Analysis } from '../size/analysis.js';
import { hasAttribute } from '../types/attributes.js';
import type { Field } from '../types/type.js';
import { type StoreRequirements, BufferUses } from './buffer-uses.js';
import { type Relay, relaysIn, type Exposure, calleesIn } from './exposure.js';
import { guaranteesOf } from './guarantees.js';
import { hazardsOf, mayBeShort, mayHarmArguments, watchStrings, skipsOf } from './hazards.js';
import { type Run, type Exit, returnedBlock, returnedInteger, returnedString, atExit } from './results.js';

/** A longer function is rarely an allocator, a test or a copy loop. */
const MAX_SUMMARY_TOKENS = 500;
/** Summaries are built from summaries where a helper, with its own helpers, has more than this. */
const MAX_FOLLOWED_TOKENS = 600;
/** Summaries of summaries go this deep within one unit. */
const MAX_NESTING = 8;

function needsUnreadCode({ body }: FunctionDefinition): boolean {
  return someExpression(body, (each) => each.kind === 'opaque' && each.unknownName !== undefined);
}

function blocksIn(value: Value | null): MemoryObject[] {
  const objects = value?.kind === 'pointer' ? value.places.map(({ object }) => object) : [];
  return objects.filter(({ origin }) => origin.kind === 'block');
}

function turnsPointerIntoInteger({ body }: FunctionDefinition): boolean {
  return someExpression(
    body,
    (each) => each.kind === 'convert' && each.operand.type.kind === 'pointer' && isTrackedInteger(each.type),
  );
}

function unlessEmpty(model: FunctionModel): FunctionModel | null {
  return Object.keys(model).length > 0 ? model : null;
}

function isSummarised({ start, end }: FunctionDefinition): boolean {
  return end - start <= MAX_SUMMARY_TOKENS;
}

/** What a helper, and those that would be followed from it, leave of so many tokens. It stops below zero. */
function tokensLeft({ start, end, calls }: FunctionDefinition, tokenCount: number): number {
  let left = tokenCount - (end - start);
  for (const { entity } of calls) {
    const helper = entity?.definition;
    if (left >= 0 && helper && helper.end - helper.start <= POINTER_HELPER_TOKENS)
      left = tokensLeft(helper, left);
  }
  return left;
}

export function isReplaceable(entity: FunctionEntity | Variable): boolean {
  return hasAttribute(entity, 'weak', 'ifunc', 'naked', 'alias');
}

export function isExported({ tokens }: Unit, { entity, isInline, start }: FunctionDefinition): boolean {
  return entity.linkage === 'external' && !isInline && !tokens.inSystemHeader(start);
}

export class Summariser implements ProgramFacts {
  /** Of the functions that have been summarised so far. */
  readonly relays: Relay[] = [];
  readonly callees: Exposure['callees'][number][] = [];
  /** The functions that any run has handed a buffer which may not have been written. */
  readonly givenUnwritten = new Set<string>();
  private readonly models = new Map<FunctionDefinition, FunctionModel | null>();
  private readonly stores = new Map<FunctionDefinition, StoreRequirements>();
  private readonly guide: Guide;

  readonly unitModels: UnitModels;
  private nesting = 0;
  /** What the function that is being summarised is supposed to do when it calls itself. */
  private supposed: { readonly definition: FunctionDefinition; readonly model: FunctionModel } | null = null;

  constructor(
    private readonly unit: Unit,
    private readonly others: ProgramFacts,
  ) {
    this.unitModels = new UnitModels(unit, this);
    const analysis = new Analysis(unit, { sitesIn: () => [], isSettled: () => true });
    this.guide = {
      isInlined: (definition) => analysis.isInlined(definition),
      prefersSummary: (definition) => tokensLeft(definition, MAX_FOLLOWED_TOKENS) < 0,
    };
  }

  functionModel(entity: FunctionEntity): FunctionModel | null {
    const { definition } = entity;
    if (!definition) return this.others.functionModel(entity);
    if (this.supposed?.definition === definition) return this.supposed.model;
    if (!this.models.has(definition) && this.nesting < MAX_NESTING) {
      this.models.set(definition, null);
      this.nesting++;
      const { supposed } = this;
      this.supposed = null;
      this.models.set(definition, this.recursiveAllocator(definition) ?? this.summarise(definition));
      this.supposed = supposed;
      this.nesting--;
    }
    return this.models.get(definition) ?? null;
  }

  variableModel(variable: Variable): VariableModel | null {
    const isOwnHook = variable.isDefined && variable.linkage !== 'external' && isFunctionPointer(variable);
    return isOwnHook ? { hook: this.hookModel(variable) } : this.others.variableModel(variable);
  }

  /** What a call through a function pointer that this unit defines does, as far as this unit's stores to it show. */
  hookModel(variable: Variable): FunctionModel | undefined {
    const { type } = variable;
    if (type.kind !== 'pointer' || type.pointee.kind !== 'function') return undefined;
    const { result, parameters } = type.pointee;
    const count = parameters.length;
    if (result.kind !== 'pointer' && !(result.kind === 'void' && count === 1)) return undefined;
    return (
      allocatorIn(this.unit, variable, (targets) => this.unitModels.commonTo(targets, count)) ?? undefined
    );
  }

  noteUnwritten(name: string): void {
    this.givenUnwritten.add(name);
  }

  keptInput(key: string): KeptInput | null {
    return this.others.keptInput(key);
  }

  doubtOf(key: string): Doubt | null {
    return this.others.doubtOf(key);
  }

  capacityOf(field: Field): Capacity | null {
    return this.others.capacityOf(field);
  }

  columnOf(field: Field): Column | null {
    return this.others.columnOf(field);
  }

  /** What the function's plain stores require. Null if that is not known; `isNeeded` makes it worth a run of its own. */
  storeRequirements(definition: FunctionDefinition, isNeeded: boolean): StoreRequirements | null {
    if (isNeeded && !this.stores.has(definition)) this.interpretWithStores(definition);
    return this.stores.get(definition) ?? null;
  }

  private interpretWithStores(definition: FunctionDefinition): Run | null {
    const uses = new BufferUses(this.unitModels);
    const run = this.interpret(definition, uses.observer, (machine, values) =>
      watchStrings(machine, definition, values),
    );
    if (run) this.stores.set(definition, uses.requirementsIn(run));
    return run;
  }

  /** Null if it is too costly. `prepare` may narrow the parameters. */
  interpret(
    definition: FunctionDefinition,
    observer: Observer = {},
    prepare?: (machine: Machine, parameters: readonly Value[]) => void,
  ): Run | null {
    const exits: Exit[] = [];
    const returning = (machine: Machine, value: Value | null): void =>
      machine.journal.keep(exits, { value, state: machine.state.copy() });
    const surroundings = {
      models: this.unitModels,
      guide: this.guide,
      observer: { ...observer, returning },
    };
    const machine = new Machine(this.unit, surroundings, definition);
    try {
      const parameters = enterAsRoot(machine, definition);
      prepare?.(machine, parameters);
      execute(machine, definition.body);
      if (machine.state.isReachable) returning(machine, null);
      return { machine, definition, parameters, exits };
    } catch (error) {
      if (error instanceof OutOfBudget) return null;
      throw error;
    }
  }

  /** Allocators turn a request for nothing into one for a byte, which hides their rule unless it is left out. */
  private blockIfNotEmpty({ definition }: Run): BlockResult | null {
    const counts = definition.parameters.flatMap(({ type }, i) =>
      type.kind === 'integer' && !type.signed ? i : [],
    );
    if (counts.length === 0) return null;
    const run = this.interpret(definition, {}, (machine, parameters) => {
      for (const i of counts) machine.state.assume(asInteger(machine, parameters[i]), atLeast(1n));
    });
    const block = run && returnedBlock(run);
    const isProduct = block?.bytes.split(' * ').sort().join() === counts.map((i) => `$${i + 1}`).join();
    return isProduct && !block.slack ? { ...block, slack: 'if-empty', neverFails: undefined } : null;
  }

  /** An arena rounds a size up, which wraps only for one that no allocator could meet. */
  private blockIfPossible({ definition }: Run): BlockResult | null {
    const run = this.interpret(definition, {}, (machine, parameters) => {
      for (const [i, value] of parameters.entries())
        if (value.kind === 'integer' && definition.parameters[i].type.kind === 'integer')
          machine.state.assume(value, atMost(maxBlockBytes(machine)));
    });
    const block = run && returnedBlock(run);
    return block && { ...block, neverFails: undefined };
  }

  /** A wrapper of `snprintf` skips its buffer only if the size that follows it is zero. */
  private hazards(run: Run): FunctionModel {
    const { definition } = run;
    const hazards = hazardsOf(run);
    const skips = hazards.skips?.map((skip): Skip => {
      const size = skip.parameter + 1;
      const isLimited =
        definition.parameters.at(size - 1)?.type.kind === 'integer' &&
        definition.calls.some((call) => this.unitModels.checking(call)?.isListed);
      const positive =
        isLimited &&
        this.interpret(definition, {}, (machine, values) => {
          watchStrings(machine, definition, values);
          machine.state.assume(asInteger(machine, values[size - 1]), atLeast(1n));
        });
      const isWritten = positive && skipsOf(positive).every(({ parameter }) => parameter !== skip.parameter);
      return isWritten ? { ...skip, unlessPositive: size } : skip;
    });
    return skips ? { ...hazards, skips } : hazards;
  }

  private result(run: Run): Result | null {
    const { result } = run.definition.entity.type;
    if (run.exits.length === 0) return { kind: 'never' };
    if (isTrackedInteger(result)) return returnedInteger(run, result);
    if (result.kind !== 'pointer') return null;
    const block = returnedBlock(run);
    if (!block && this.unitModels.carvingsOf(run.definition)?.size) return this.blockIfPossible(run);
    const allocates = run.exits.some(({ value }) => blocksIn(value).length > 0);
    return (
      (allocates && (!block || block.slack) ? this.blockIfNotEmpty(run) : null) ??
      block ??
      (mayBeShort(run, result) ? { kind: 'short' } : returnedString(run))
    );
  }

  /** Null if a block leaves both by an out-parameter and as the result, as it would be taken for two. */
  private storedBlocks(run: Run): NonNullable<FunctionModel['stores']> | null {
    const { machine, definition, parameters } = run;
    let isTaken = false;
    const taken = new Set(run.exits.flatMap(({ value }) => blocksIn(value)));
    const stores = definition.parameters.flatMap(({ type }, i) => {
      const address = parameters[i];
      if (type.kind !== 'pointer' || type.pointee.kind !== 'pointer' || address.kind !== 'pointer') return [];
      const stored = (exit: Exit): Exit => ({
        ...exit,
        value: atExit(run, exit, () =>
          load(machine.heap, address, type.pointee, machine.fixedSize(type.pointee), definition),
        ),
      });
      const exits = run.exits.map(stored);
      isTaken ||= exits.some(({ value }) => blocksIn(value).some((block) => taken.has(block)));
      const value: Result | null =
        returnedBlock({ ...run, exits }) ??
        (mayBeShort({ ...run, exits }, type.pointee) ? { kind: 'short' } : null);
      return value ? [{ parameter: i + 1, value }] : [];
    });
    // Two out-parameters may be the same, and then the order of their stores decides.
    return isTaken ? null : stores.length === 1 ? stores : [];
  }

  /** By induction: what the runs that do not recur return is supposed of the inner calls, and must then hold again. */
  private recursiveAllocator(definition: FunctionDefinition): FunctionModel | null {
    const { entity, calls } = definition;
    if (entity.type.result.kind !== 'pointer' || !calls.some((call) => call.entity === entity)) return null;
    const supposing = (model: FunctionModel): FunctionModel | null => {
      this.supposed = { definition, model };
      const found = this.summarise(definition);
      this.supposed = null;
      return found;
    };
    const first = supposing({ returns: { kind: 'never' } });
    const second = first?.returns?.kind === 'block' ? supposing(first) : null;
    return JSON.stringify(first) === JSON.stringify(second) ? second : null;
  }

  private summarise(definition: FunctionDefinition): FunctionModel | null {
    const { entity, captures } = definition;
    const isLong = !isSummarised(definition) && !this.unitModels.carvingsOf(definition)?.size;
    if (
      (isLong && !mayHarmArguments(this.unitModels, definition)) ||
      captures.length > 0 ||
      isReplaceable(entity)
    )
      return null;
    if (!this.unit.isComplete && needsUnreadCode(definition)) return null;
    if (controlFlowOf(this.unit.tokens, definition).isIrreducible) return null;
    const run = this.interpretWithStores(definition);
    if (!run) return null;
    this.relays.push(...relaysIn(run));
    this.callees.push(...calleesIn(run));
    if (isLong) return unlessEmpty(hazardsOf(run));
    const returns = this.result(run);
    const [stores, ensures] =
      returns?.kind === 'never' ? [[], []] : [this.storedBlocks(run), guaranteesOf(run)];
    if (!stores) return null;
    const takesPointers =
      entity.type.isVariadic ||
      definition.parameters.some(({ type }) => type.kind === 'pointer' || type.kind === 'record');
    // A pointer that it was given may live on in what it returns.
    const mayKeep =
      takesPointers &&
      (entity.type.result.kind === 'record' ||
        turnsPointerIntoInteger(definition) ||
        (returns?.kind === 'block' && returns.length === undefined));
    const isHarmless =
      !mayKeep && run.exits.every(({ state }) => state.clobberedAt === 0 && state.aliasedAt === 0);
    const keepsText = run.exits.every(({ state }) => state.textChangedAt === 0);
    const isAllocator =
      returns?.kind === 'block' &&
      (returns.isTrusted || definition.parameters.every(({ type }) => isPlainArgument(type)));
    const assigns = isAllocator && !isHarmless && stores.length === 0 ? assignedBy(definition) : null;
    const model: FunctionModel = {
      ...(assigns && { assigns }),
      ...this.hazards(run),
      ...(returns && { returns }),
      ...(stores.length > 0 && { stores }),
      ...(ensures.length > 0 && { ensures }),
      ...(isHarmless ? { changes: [] } : keepsText && { keepsText }),
    };
    return unlessEmpty(model);
  }
}
