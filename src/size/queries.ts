// The sizes that a user asks for: of each `__builtin_object_size` in a file, or of an expression.

import { isQuery, type Observation } from '../interpreter/journal.js';
import type { ProgramFacts } from '../models/model.js';
import { UnitModels } from '../models/unit-models.js';
import type { Expression, FunctionDefinition, SizeQuery } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, InputError, type Position, type Remark } from '../source/diagnostic.js';
import type { CompilerName } from '../target/dialect.js';
import { compilerNamed } from '../toolchain/compilers.js';
import { Analysis, type Interest } from './analysis.js';
import { type Measured, measure, ownSizes } from './answers.js';
import { explain } from './explain.js';
import { joinAll } from '../domain/memory/join.js';
import { ALL_TYPES, type SizeType } from '../domain/memory/room.js';
import { evaluate } from '../interpreter/expressions.js';
import { executeRange } from '../interpreter/statements.js';
import { Machine } from '../interpreter/machine.js';

export interface SizeOptions {
  /** The function at whose end an expression is evaluated. */
  readonly inside?: string;
  readonly types?: readonly SizeType[];
  /** Absent for our own rules. */
  readonly compiler?: CompilerName;
  readonly explain?: boolean;
  /** Adds these compilers' answers. */
  readonly compare?: readonly CompilerName[];
  /** What is known of the rest of the program. */
  readonly facts?: ProgramFacts;
  /** Is told of each function that was too costly to follow. */
  readonly onNote?: (note: Diagnostic) => void;
}

export interface SizeAnswer extends Position, Measured {
  readonly expression: string;
  readonly type: SizeType;
  readonly explanation?: readonly Remark[];
  readonly compilers?: Readonly<Record<string, Measured>>;
}

function answer(
  unit: Unit,
  site: SizeQuery,
  seen: readonly Observation[] | null,
  options: SizeOptions,
): Omit<SizeAnswer, 'expression' | keyof Position> {
  const observations = seen && seen.filter(isQuery);
  const by = (name: CompilerName | undefined): Measured =>
    measure(unit, observations ?? [], {
      operand: site.operand,
      type: site.sizeType,
      isDynamic: site.isDynamic,
      compiler: name && compilerNamed(name, unit.dialect),
    });
  return {
    type: site.sizeType,
    ...by(options.compare ? undefined : options.compiler),
    ...(options.compare && {
      compilers: Object.fromEntries(options.compare.map((name) => [name, by(name)])),
    }),
    ...(options.explain && { explanation: explain(unit, site, observations) }),
  };
}

/** Only a parameter's object can be found out by looking at callers; its value can still narrow an offset. */
function isSettled(observation: Observation): boolean {
  if (!isQuery(observation) || !observation.pointer || observation.root?.parameters.length === 0) return true;
  const [{ object, offsetBytes, guards }, ...others] = observation.pointer.places;
  const isFixed = object.sizeBytes?.parts.length === 0 && offsetBytes.parts.length === 0;
  return others.length === 0 && guards.length === 0 && isFixed;
}

const NO_SITES: Interest = { sitesIn: () => [], isSettled };

function observeAtFileScope(
  unit: Unit,
  models: UnitModels,
  analysis: () => Analysis,
  site: SizeQuery,
): readonly Observation[] {
  const guide = {
    isInlined: (definition: FunctionDefinition) => analysis().isInlined(definition),
  };
  const machine = new Machine(unit, { models, guide, observer: {} }, null);
  evaluate(machine, site);
  return machine.journal.observations.filter((observation) => observation.site === site);
}

/** Each size query that is written or expanded in the main file. */
export function sizesInUnit(unit: Unit, options: SizeOptions = {}): SizeAnswer[] {
  const { tokens } = unit;
  const isAsked = ({ start, sizeType }: SizeQuery): boolean =>
    tokens.inMainFile(start) && (options.types ?? ALL_TYPES).includes(sizeType);
  const sitesIn = (definition: FunctionDefinition): SizeQuery[] => definition.queries.filter(isAsked);
  const analysis = new Analysis(unit, { sitesIn, isSettled }, new UnitModels(unit, options.facts));
  // A query that no path runs, as in `_Static_assert` or in dead code, has what its operand alone shows.
  const observeIn = (site: SizeQuery, holder: FunctionDefinition): readonly Observation[] | null => {
    const observations = analysis.observationsOf(site, holder);
    return observations?.length === 0
      ? observeAtFileScope(unit, analysis.models, () => analysis, site)
      : observations;
  };
  const seen = [
    ...unit.queries.filter(isAsked).map((site) => ({
      site,
      observations: observeAtFileScope(unit, analysis.models, () => analysis, site),
    })),
    ...Array.from(analysis.run(), (holder) =>
      sitesIn(holder).map((site) => ({ site, observations: observeIn(site, holder) })),
    ).flat(),
  ];
  for (const note of analysis.diagnostics) options.onNote?.(note);
  return seen
    .sort((a, b) => a.site.start - b.site.start)
    .map(({ site, observations }) => ({
      ...tokens.position(site.start),
      expression: tokens.text(site.operand),
      ...answer(unit, site, observations, options),
    }));
}

function findFunction(unit: Unit, name: string): FunctionDefinition {
  const found = unit.functions.find(({ entity }) => entity.name === name);
  if (found) return found;
  const names = unit.functions
    .filter(({ start }) => unit.tokens.inMainFile(start))
    .map(({ entity }) => entity.name);
  const help =
    names.length > 0
      ? `it defines ${names.slice(0, 10).join(', ')}${names.length > 10 ? ', …' : ''}`
      : undefined;
  const { file } = unit.tokens.position(unit.tokens.count);
  const message = `no function named ${name} is defined in this file`;
  throw new InputError({
    file,
    line: 1,
    column: 1,
    severity: 'error',
    code: 'unknown-function',
    message,
    help,
  });
}

/** The end of a body is before its last `return`, or, if no path comes there, wherever it returns. */
function observeAtEnd(
  unit: Unit,
  inside: FunctionDefinition,
  site: SizeQuery,
  options: SizeOptions,
): readonly Observation[] | null {
  const { statements } = inside.body;
  const count = statements.at(-1)?.kind === 'return' ? statements.length - 1 : statements.length;
  const withQuery = statements.toSpliced(count, 0, { kind: 'expression', expression: site });
  const analysis = new Analysis(unit, NO_SITES, new UnitModels(unit, options.facts));
  const machine = analysis.interpret(inside, (started) => {
    executeRange(started, withQuery, 0, withQuery.length);
    if (started.journal.observations.some((observation) => observation.site === site)) return;
    started.state = joinAll(started.heap, started.frame.returns);
    evaluate(started, site);
  });
  for (const note of analysis.diagnostics) options.onNote?.(note);
  return machine && machine.journal.observations.filter((observation) => observation.site === site);
}

function readPointer(unit: Unit, text: string, inside: FunctionDefinition | null): Expression {
  const operand = unit.readExpression(text, inside);
  if (operand.type.kind === 'pointer' || (operand.kind === 'integer' && operand.value === 0n)) return operand;
  const { tokens } = unit;
  const message = `${text} is not a pointer or an array`;
  const diagnostic = {
    ...tokens.position(operand.start),
    severity: 'error',
    code: 'not-a-pointer',
    message,
  } as const;
  throw new InputError({
    ...diagnostic,
    excerpt: tokens.excerpt(operand),
    help: `for the object itself, write &${text}`,
  });
}

/** An expression that is parsed and typed, at the end of the file or of a function's body. */
export interface ReadQuery {
  readonly site: SizeQuery;
  readonly inside: FunctionDefinition | null;
}

/** Throws an InputError. */
export function readQuery(unit: Unit, text: string, functionName?: string): ReadQuery {
  const inside = functionName === undefined ? null : findFunction(unit, functionName);
  const operand = readPointer(unit, text, inside);
  const { start, end, type } = operand;
  return { site: { kind: 'sizeQuery', start, end, type, operand, sizeType: 0, isDynamic: false }, inside };
}

function observe(
  unit: Unit,
  { site, inside }: ReadQuery,
  options: SizeOptions,
): readonly Observation[] | null {
  if (inside) return observeAtEnd(unit, inside, site, options);
  const models = new UnitModels(unit, options.facts);
  return observeAtFileScope(unit, models, () => new Analysis(unit, NO_SITES, models), site);
}

/** The bytes alone for each of the four types, with no formula and no position. */
export function bytesOfQuery(unit: Unit, query: ReadQuery, compiler?: CompilerName): (number | null)[] {
  const observations = observe(unit, query, {});
  if (compiler)
    return ALL_TYPES.map(
      (sizeType) => answer(unit, { ...query.site, sizeType }, observations, { compiler }).bytes,
    );
  return ownSizes(observations?.filter(isQuery) ?? []);
}

/** Throws an InputError. */
export function sizesOfExpression(unit: Unit, text: string, options: SizeOptions = {}): SizeAnswer[] {
  const query = readQuery(unit, text, options.inside);
  const { site, inside } = query;
  const observations = observe(unit, query, options);
  const position = unit.tokens.position(inside ? inside.end - 1 : unit.tokens.count);
  return (options.types ?? ALL_TYPES).map((sizeType) => ({
    ...position,
    expression: text,
    ...answer(unit, { ...site, sizeType }, observations, options),
  }));
}
