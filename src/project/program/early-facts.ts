// What a unit is handed in the first round, while some units have not been read: the models of the functions that
// it seems to call, and what seems to hold of the whole program. Linking then corrects whatever was wrong or missing.

import type { Doubt } from '../../interpreter/surroundings.js';
import type { FunctionModel, VariableModel } from '../../models/model.js';
import { type Imports, table } from '../../program/imports.js';
import {
  type Definition,
  type LinkedUnit,
  calledBy,
  variableMeant,
  functionMeant,
} from '../../program/link.js';
import { isSame, asksMore } from '../../program/news.js';
import { columnsAmong } from '../../program/tables.js';
import type { UnitSummary } from '../../program/unit-summary.js';
import type { GuessedNames } from './names.js';

const AWAITING_UNITS = 2;

export interface IndexedUnit extends LinkedUnit {
  readonly index: number;
}

/** None, if the unit has a definition of its own. */
function foreign<Model>(
  user: LinkedUnit,
  definitions: readonly Definition<Model>[] = [],
): readonly Definition<Model>[] {
  return definitions.some(({ unit }) => unit === user) ? [] : definitions;
}

export class EarlyFacts {
  private readonly functions = new Map<string, Definition<FunctionModel | null>[]>();
  private readonly variables = new Map<string, Definition<VariableModel | null>[]>();
  /** How many units called each function or hook without spelling it, through a macro or a function in a header. */
  private readonly unspelt = new Map<string, number>();
  private readonly usedVariables = new Set<string>();
  private readonly doubts = new Map<string, Doubt>();
  private readonly trusted = new Set<string>();
  private readonly summaries = new Map<LinkedUnit, UnitSummary>();
  private knownColumns: Imports['columns'] | null = null;
  private supposes: Imports['supposes'];

  constructor(
    private readonly guesses: readonly GuessedNames[],
    private readonly isOwnFile: (file: string) => boolean,
    private readonly declared: Imports['functions'] = {},
  ) {
    if (guesses.some(({ defined }) => defined.includes('main'))) this.supposes = ['capacities', 'columns'];
  }

  learn(unit: IndexedUnit, summary: UnitSummary): void {
    const define = <Model>(all: Map<string, Definition<Model>[]>, name: string, model: Model): void =>
      void all.set(name, [...(all.get(name) ?? []).filter((each) => each.unit !== unit), { unit, model }]);
    for (const [name, model] of summary.functions) define(this.functions, name, model);
    // Whether a text is constant takes the whole program to tell.
    for (const [name, { isArray, sizeBytes, length, hook }] of summary.variables)
      define(this.variables, name, hook ? { hook } : isArray && length === undefined ? { sizeBytes } : null);
    for (const name of this.summaries.has(unit) ? [] : [...calledBy({ summary }), ...summary.hooks])
      if (!this.guesses[unit.index].called.has(name))
        this.unspelt.set(name, (this.unspelt.get(name) ?? 0) + 1);
    for (const name of summary.used) this.usedVariables.add(name);
    for (const [key, doubt] of summary.doubts) this.doubts.set(key, doubt);
    for (const key of summary.trusted) this.trusted.add(key);
    if (!summary.isComplete) this.supposes &&= ['capacities'];
    this.summaries.set(unit, summary);
    this.knownColumns = null;
  }

  /** Whether it seems to define something that units use unseen, so that the order of the waves took no account of it. */
  isAwaited({ index }: IndexedUnit): boolean {
    return this.guesses[index].defined.some((name) => (this.unspelt.get(name) ?? 0) >= AWAITING_UNITS);
  }

  /** For a unit that has been checked, no call is guessed. */
  importsOf(unit: IndexedUnit): Imports {
    const called = unit.summary
      ? calledBy(unit)
      : [...this.guesses[unit.index].called, ...this.unspelt.keys()];
    return {
      functions: this.functionsFor(unit, called),
      variables: table([...this.usedVariables], (name) =>
        variableMeant(unit, foreign(unit, this.variables.get(name))),
      ),
      doubts: table([...this.trusted], (key) => this.doubts.get(key)),
      columns: this.columns,
      supposes: this.supposes,
    };
  }

  /** The same facts, less those that the unit proved to have no use for, and with those that it supposed. */
  narrowed({ functions = {}, variables, doubts }: Imports, summary: UnitSummary): Imports {
    const inferred = table(calledBy({ summary }), (name) =>
      Object.hasOwn(functions, name) ? functions[name] : null,
    );
    return { variables, doubts, ...summary.relied, functions: this.withDeclared(inferred) };
  }

  /** Whether the unit lacks something that is likely to change what it tells others. */
  hasNewsFor(
    unit: IndexedUnit,
    summary: UnitSummary,
    { functions = {}, variables = {}, columns = {} }: Imports,
  ): boolean {
    const models = this.functionsFor(unit, calledBy(unit)) ?? {};
    const gist = ({ returns }: FunctionModel): unknown =>
      returns?.kind === 'block' || returns?.kind === 'never' ? returns : null;
    const isNews = ([name, model]: [string, FunctionModel]): boolean => {
      const given = Object.hasOwn(functions, name) ? functions[name] : {};
      return !isSame(gist(model), gist(given)) || asksMore(summary, name, given, model);
    };
    const known = this.columns ?? {};
    return (
      Object.entries(models).some(isNews) ||
      summary.hooks.some(
        (name) =>
          this.variables.has(name) &&
          !Object.hasOwn(variables, name) &&
          variableMeant(unit, this.variables.get(name)),
      ) ||
      summary.bounding.some((key) => Object.hasOwn(known, key) && !Object.hasOwn(columns, key))
    );
  }

  /** Of the structs in headers. */
  private get columns(): Imports['columns'] {
    if (!this.supposes?.includes('columns')) return undefined;
    if (this.knownColumns !== null) return this.knownColumns;
    const isHeader = (file: string): boolean => file.endsWith('.h') && this.isOwnFile(file);
    const found = columnsAmong([...this.summaries.values()], isHeader);
    return (this.knownColumns = table([...found.keys()], (key) => found.get(key)));
  }

  private functionsFor(user: LinkedUnit, names: readonly string[]): Imports['functions'] {
    return this.withDeclared(
      table(names, (name) => functionMeant(user, foreign(user, this.functions.get(name)))),
    );
  }

  private withDeclared(inferred: Imports['functions']): Imports['functions'] {
    const all = { ...inferred, ...this.declared };
    return Object.keys(all).length > 0 ? all : undefined;
  }
}
