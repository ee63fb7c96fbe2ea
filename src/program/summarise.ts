// Infers a function's model from its body: what it returns, what it leaves alone and what then holds. Its
// callees are summarised first, on demand. A function that is being summarised has no model, which ends recursion.
import { isNeverPositive } from '../domain/integers/excess.js';
import { atLeast } from '../domain/integers/range.js';
import { plus, subtract, isConstant } from '../domain/integers/term.js';
import { isTrackedInteger, load } from '../domain/memory/access.js';
import type { Candidate, Value } from '../domain/memory/values.js';
import { enterAsRoot } from '../interpreter/calls.js';
import { asInteger } from '../interpreter/expressions.js';
import { Machine, OutOfBudget } from '../interpreter/machine.js';
import { forEachExpression } from '../interpreter/operands.js';
import { execute } from '../interpreter/statements.js';
import type { Observer } from '../interpreter/surroundings.js';
import type {
  ProgramFacts,
  FunctionModel,
  Requirement,
  VariableModel,
  Capacity,
  BlockResult,
  Result,
} from '../models/model.js';
import { UnitModels } from '../models/unit-models.js';
import type { FunctionDefinition, FunctionEntity, Variable, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { Analysis } from '../size/analysis.js';
import { hasAttribute } from '../types/attributes.js';
import type { Field } from '../types/type.js';
import { guaranteesOf } from './guarantees.js';
import { type Run, type Exit, returnedBlock, returnedInteger, returnedString, atExit } from './results.js';

/** A longer function is rarely an allocator, a test or a copy loop. */
const MAX_SUMMARY_TOKENS = 500;
/** Summaries of summaries go this deep within one unit. */
const MAX_NESTING = 8;

function needsUnreadCode({ body }: FunctionDefinition): boolean {
  let isFound = false;
  forEachExpression(body, (each) => (isFound ||= each.kind === 'opaque' && each.unknownName !== undefined));
  return isFound;
}

export function isReplaceable(entity: FunctionEntity | Variable): boolean {
  return hasAttribute(entity, 'weak', 'ifunc', 'naked', 'alias');
}

export function isExported({ tokens }: Unit, { entity, isInline, start }: FunctionDefinition): boolean {
  return entity.linkage === 'external' && !isInline && !tokens.inSystemHeader(start);
}

/** A store through a parameter that points to bytes, as in a copy loop. */
interface ByteStore extends Candidate {
  readonly at: Expression;
}

export class Summariser implements ProgramFacts {
  private readonly models = new Map<FunctionDefinition, FunctionModel | null>();
  private readonly loops = new Map<FunctionDefinition, Requirement[]>();
  private readonly guide: Analysis;
  private nesting = 0;

  constructor(
    private readonly unit: Unit,
    private readonly others: ProgramFacts,
  ) {
    this.guide = new Analysis(unit, { sitesIn: () => [], isSettled: () => true });
  }

  functionModel(entity: FunctionEntity): FunctionModel | null {
    const { definition } = entity;
    if (!definition) return this.others.functionModel(entity);
    if (!this.models.has(definition) && this.nesting < MAX_NESTING) {
      this.models.set(definition, null);
      this.nesting++;
      this.models.set(definition, this.summarise(definition));
      this.nesting--;
    }
    return this.models.get(definition) ?? null;
  }

  variableModel(variable: Variable): VariableModel | null {
    return this.others.variableModel(variable);
  }

  capacityOf(field: Field): Capacity | null {
    return this.others.capacityOf(field);
  }

  /** What the function's own loops require, once it has been summarised. */
  loopRequirements(definition: FunctionDefinition): readonly Requirement[] {
    return this.loops.get(definition) ?? [];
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
      models: new UnitModels(this.unit, this),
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

  private result(run: Run): Result | null {
    const { result } = run.definition.entity.type;
    if (run.exits.length === 0) return { kind: 'never' };
    if (isTrackedInteger(result)) return returnedInteger(run, result);
    if (result.kind !== 'pointer') return null;
    const block = returnedBlock(run);
    const allocates = run.exits.some(
      ({ value }) =>
        value?.kind === 'pointer' && value.places.some(({ object }) => object.origin.kind === 'block'),
    );
    return (
      (allocates && (!block || block.slack) ? this.blockIfNotEmpty(run) : null) ??
      block ??
      returnedString(run)
    );
  }

  private storedBlocks(run: Run): NonNullable<FunctionModel['stores']> {
    const { machine, definition, parameters } = run;
    return definition.parameters.flatMap(({ type }, i) => {
      const address = parameters[i];
      if (type.kind !== 'pointer' || type.pointee.kind !== 'pointer' || address.kind !== 'pointer') return [];
      const stored = (exit: Exit): Exit => ({
        ...exit,
        value: atExit(run, exit, () =>
          load(machine.heap, address, type.pointee, machine.fixedSize(type.pointee), definition),
        ),
      });
      const value = returnedBlock({ ...run, exits: run.exits.map(stored) });
      return value ? [{ parameter: i + 1, value }] : [];
    });
  }

  /** A buffer whose every store lies below one parameter has that parameter for its size. */
  private boundedStores(run: Run, stores: readonly ByteStore[]): Requirement[] {
    const { parameters, definition } = run;
    return parameters.flatMap((buffer, i) => {
      const own = stores.filter(
        ({ place }) => buffer.kind === 'pointer' && place.object === buffer.places[0].object,
      );
      const isBelow = (size: Value, j: number): boolean =>
        size.kind === 'integer' &&
        definition.parameters[j].type.kind === 'integer' &&
        own.every(({ place, constraints }) =>
          isNeverPositive(constraints, plus(subtract(place.offsetBytes, size), 1n)),
        );
      const size = own.some(({ place }) => !isConstant(place.offsetBytes))
        ? parameters.findIndex(isBelow)
        : -1;
      if (size < 0) return [];
      const origin = {
        ...this.unit.tokens.position(own[0].at.start),
        message: `${definition.entity.name} stores here`,
      };
      return [{ parameter: i + 1, bytes: `$${size + 1}`, isLimit: true, origin }];
    });
  }

  private summarise(definition: FunctionDefinition): FunctionModel | null {
    const { entity, start, end, captures } = definition;
    if (end - start > MAX_SUMMARY_TOKENS || captures.length > 0 || isReplaceable(entity)) return null;
    if (!this.unit.isComplete && needsUnreadCode(definition)) return null;
    if (this.guide.controlFlowOf(definition).isIrreducible) return null;
    const byteStores: ByteStore[] = [];
    const run = this.interpret(definition, {
      storing(machine, lvalue, { places }) {
        if (lvalue.kind !== 'member' && lvalue.kind !== 'variable' && machine.fixedSize(lvalue.type) === 1n)
          for (const place of places)
            machine.journal.keep(byteStores, { place, constraints: machine.state.constraints, at: lvalue });
      },
    });
    if (!run) return null;
    this.loops.set(definition, this.boundedStores(run, byteStores));
    const returns = this.result(run);
    const [stores, ensures] =
      returns?.kind === 'never' ? [[], []] : [this.storedBlocks(run), guaranteesOf(run)];
    const takesPointers =
      entity.type.isVariadic ||
      definition.parameters.some(({ type }) => type.kind === 'pointer' || type.kind === 'record');
    // A pointer that it was given may live on in what it returns.
    const mayKeep =
      takesPointers &&
      (entity.type.result.kind === 'record' || (returns?.kind === 'block' && returns.length === undefined));
    const isHarmless =
      !mayKeep && run.exits.every(({ state }) => state.clobberedAt === 0 && state.aliasedAt === 0);
    const model: FunctionModel = {
      ...(returns && { returns }),
      ...(stores.length > 0 && { stores }),
      ...(ensures.length > 0 && { ensures }),
      ...(isHarmless && { changes: [] }),
    };
    return Object.keys(model).length > 0 ? model : null;
  }
}
