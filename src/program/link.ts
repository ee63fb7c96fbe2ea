// Decides which definition a name means, and hands each unit the facts that it has a use for.
import type { Doubt } from '../interpreter/surroundings.js';
import { commonModel } from '../models/call-targets.js';
import type { FunctionModel, Capacity, VariableModel, Column } from '../models/model.js';
import { isLibraryName } from '../models/unit-models.js';
import { indexBy } from '../source/groups.js';
import { tiesAmong } from './capacities.js';
import { RelayedFrees } from './relayed-frees.js';
import { inputsAmong } from './inputs.js';
import { isSame } from './news.js';
import { type Proposal, proposalsFor } from './proposals.js';
import { columnsAmong } from './tables.js';
import { type Imports, table } from './imports.js';
import type { UnitSummary } from './unit-summary.js';

export interface LinkedUnit {
  /** Absolute, with forward slashes. */
  readonly path: string;
  /** Null for a unit that could not be read at all. */
  readonly summary: UnitSummary | null;
}

export interface Definition<Model> {
  readonly unit: LinkedUnit;
  readonly model: Model;
}

/** Projects ship these for systems that lack them, and elsewhere link the C library's functions. */
const STAND_IN_HEADER = /(^|[\\/])(getopt|fnmatch|glob|regex|obstack|argp|err|libintl)\.h$/;

function hasMain({ summary }: LinkedUnit): boolean {
  return summary?.functions.some(([name]) => name === 'main') ?? false;
}

export function calledBy({ summary }: Pick<LinkedUnit, 'summary'>): string[] {
  return summary?.called.flatMap(([, names]) => names) ?? [];
}

function sharedFolders(a: LinkedUnit, b: LinkedUnit): number {
  const [first, second] = [a, b].map(({ path }) => path.split('/').slice(0, -1));
  const index = first.findIndex((folder, i) => folder !== second[i]);
  return index >= 0 ? index : first.length + Number(first.length === second.length);
}

/** Two files that each define `main` are not linked together. Of the rest the nearest decide. */
function nearest<Model>(user: LinkedUnit, definitions: readonly Definition<Model>[] = []): Model[] {
  if (definitions.length === 1) return [definitions[0].model];
  const linkable = definitions.filter(({ unit }) => unit === user || !hasMain(unit) || !hasMain(user));
  const nearness = linkable.map(({ unit }) => (unit === user ? Infinity : sharedFolders(unit, user)));
  const greatest = Math.max(...nearness);
  const models = linkable.filter((_, i) => nearness[i] === greatest).map(({ model }) => model);
  return [...new Map(models.map((model) => [JSON.stringify(model), model])).values()];
}

/** Null unless the nearest agree. */
export function variableMeant<Model>(
  user: LinkedUnit,
  definitions?: readonly Definition<Model>[],
): Model | null {
  const models = nearest(user, definitions);
  return models.length === 1 ? models[0] : null;
}

/** What is true of all the nearest. */
export function functionMeant(
  user: LinkedUnit,
  definitions?: readonly Definition<FunctionModel | null>[],
): FunctionModel | null {
  const models = nearest(user, definitions);
  if (models.length < 2) return models.at(0) ?? null;
  // Whichever is meant, callers cannot be held to it.
  const common = commonModel(models.map((model) => ({ ...model, requires: undefined })));
  return Object.keys(common).length > 0 ? common : null;
}

function index<Model>(
  units: readonly LinkedUnit[],
  entriesOf: (summary: UnitSummary) => readonly (readonly [string, Model])[],
): Map<string, Definition<Model>[]> {
  const definitions = units.flatMap((unit) =>
    (unit.summary ? entriesOf(unit.summary) : []).map(([name, model]) => ({ name, unit, model })),
  );
  return indexBy(definitions, ({ name }) => name);
}

export class Program {
  /** Whether all code that can call a function or write a variable is in sight: there is a `main`, and all was read. */
  readonly isClosed: boolean;
  private readonly functions: Map<string, Definition<FunctionModel | null>[]>;
  private readonly variables: Map<string, Definition<UnitSummary['variables'][number][1]>[]>;
  private readonly changed: ReadonlySet<string>;
  /** The variables that a unit may write which does not define them. */
  private readonly changedFromAfar: ReadonlySet<string>;
  private readonly doubts: ReadonlyMap<string, Doubt>;
  private readonly ties: ReadonlyMap<string, Capacity>;
  private readonly columns: ReadonlyMap<string, Column>;
  private readonly frees: RelayedFrees;
  private readonly inputFor: ReturnType<typeof inputsAmong>;

  /** `declared` has the models in the user's settings, which come before any that is inferred. */
  constructor(
    readonly units: readonly LinkedUnit[],
    isOwnFile: (file: string) => boolean,
    private readonly declared: Imports['functions'] = {},
  ) {
    const summaries = units.flatMap(({ summary }) => summary ?? []);
    this.functions = index(units, ({ functions }) => functions);
    const isWhole =
      units.some(hasMain) && summaries.length === units.length && !this.lacksFunction(summaries, isOwnFile);
    this.isClosed = isWhole && summaries.every(({ isComplete }) => isComplete);
    this.variables = index(units, ({ variables }) => variables);
    this.changed = new Set(summaries.flatMap(({ changed }) => changed));
    this.changedFromAfar = new Set(
      summaries.flatMap(({ changed, variables }) => {
        const own = new Map(variables);
        return changed.filter((name) => !own.has(name));
      }),
    );
    this.doubts = new Map(summaries.flatMap(({ doubts }) => doubts));
    this.inputFor = inputsAmong(summaries.map(({ inputs }) => inputs));
    this.columns = this.isClosed ? columnsAmong(summaries, isOwnFile) : new Map();
    this.ties = isWhole ? tiesAmong(summaries) : new Map();
    this.frees = new RelayedFrees(summaries);
    for (const [name, definitions] of this.functions)
      for (const { model } of definitions) if (model) this.frees.add(name, model);
  }

  private functionFor(unit: LinkedUnit, name: string): FunctionModel | null {
    return this.frees.completed(name, functionMeant(unit, this.functions.get(name)));
  }

  /** Takes in the models of a unit's new summary, and gives the names of those that have changed. */
  takeModels(unit: LinkedUnit, before: UnitSummary | null): string[] {
    const [old, fresh] = [before, unit.summary].map((summary) => new Map(summary?.functions));
    const changed = [...new Set([...old.keys(), ...fresh.keys()])].filter(
      (name) => !isSame(old.get(name), fresh.get(name)),
    );
    for (const name of changed) {
      const others = this.functions.get(name)?.filter((each) => each.unit !== unit) ?? [];
      this.functions.set(name, [...others, { unit, model: fresh.get(name) ?? null }]);
    }
    return [...changed, ...changed.flatMap((name) => this.frees.add(name, fresh.get(name) ?? {}))];
  }

  /** An own function that no unit defines shows that a part of the program was left out of the run. */
  private lacksFunction(summaries: readonly UnitSummary[], isOwnFile: (file: string) => boolean): boolean {
    // A name that begins with two underscores is the implementation's (C17 7.1.3).
    const isLacking = (name: string): boolean =>
      !this.functions.has(name) && !name.startsWith('__') && !isLibraryName(name);
    return summaries.some(({ called }) =>
      called.some(([file, names]) => names.some(isLacking) && isOwnFile(file) && !STAND_IN_HEADER.test(file)),
    );
  }

  /** The functions whose every caller is known, and gives the room that they require. */
  wellCalled(isCurrent: (unit: LinkedUnit) => boolean): Set<string> {
    if (!this.isClosed) return new Set();
    const grounds = new Map<string, readonly string[] | null>();
    for (const unit of this.units) {
      const met = new Map(isCurrent(unit) ? unit.summary?.met : []);
      for (const name of calledBy(unit)) {
        const [known = [], more] = [grounds.get(name), met.get(name)];
        grounds.set(name, known && more ? [...known, ...more] : null);
      }
      for (const name of unit.summary?.calledWithin ?? []) if (!grounds.has(name)) grounds.set(name, []);
      for (const name of unit.summary?.addressed ?? []) grounds.set(name, null);
    }
    const found = new Set<string>();
    for (let before = -1; found.size > before;) {
      before = found.size;
      for (const [name, restsOn] of grounds)
        if (restsOn?.every((each) => found.has(each)) && this.hasOneModel(name)) found.add(name);
    }
    return found;
  }

  /** For the functions that have one meaning, and the members that are tied. */
  proposals(): Proposal[] {
    const models = [...this.functions].flatMap(([name, [{ model }]]) =>
      model && this.hasOneModel(name) ? [[name, model] as const] : [],
    );
    return proposalsFor(new Map(models), this.ties);
  }

  /** A file that is built twice defines its functions twice. */
  private hasOneModel(name: string): boolean {
    return (
      !Object.hasOwn(this.declared ?? {}, name) &&
      new Set(this.functions.get(name)?.map(({ model }) => JSON.stringify(model))).size === 1
    );
  }

  private variableFor(unit: LinkedUnit, name: string): VariableModel | null {
    const found = variableMeant(unit, this.variables.get(name));
    if (!found) return null;
    const { isConst, sizeBytes, value, length, hook } = found;
    if (hook) return this.changedFromAfar.has(name) ? null : { hook };
    // A unit knows the size of its own variable, and the value if that is `const`.
    const isOwn = this.variables.get(name)!.some((each) => each.unit.path === unit.path);
    if (isOwn && (isConst || (value ?? length) === undefined)) return null;
    const isConstant = isConst || (this.isClosed && !this.changed.has(name));
    return isConstant && (value ?? length) !== undefined
      ? { sizeBytes, value, length }
      : found.isArray
        ? { sizeBytes }
        : null;
  }

  private inputsOf({ summary }: LinkedUnit, before: Imports = {}): Imports['inputs'] {
    if (!summary) return undefined;
    const keys = new Set([...summary.inputs.asked, ...Object.keys(before.inputs ?? {})]);
    return table([...keys], (key) => this.inputFor(summary.inputs, key));
  }

  /** All that is known, as seen from a file that need not be one of the units. */
  everythingFor(path: string): Imports {
    const unit = this.units.find((each) => each.path === path) ?? { path, summary: null };
    return {
      functions: {
        ...table([...this.functions.keys()], (name) => this.functionFor(unit, name)),
        ...this.declared,
      },
      variables: table([...this.variables.keys()], (name) => this.variableFor(unit, name)),
      capacities: Object.fromEntries(this.ties),
      columns: Object.fromEntries(this.columns),
      inputs: this.inputsOf(unit),
      doubts: Object.fromEntries(this.doubts),
    };
  }

  /** `before` is what the unit was last given: it keeps those names, or the next round would undo this one. */
  importsOf(unit: LinkedUnit, before: Imports = {}): Imports {
    const { used = [], wanted = [], trusted = [] } = unit.summary ?? {};
    const wants = new Set([...wanted, ...Object.keys({ ...before.capacities, ...before.columns })]);
    const functions = table(calledBy(unit), (name) => this.functionFor(unit, name));
    const all = { ...functions, ...this.declared };
    return {
      functions: Object.keys(all).length > 0 ? all : undefined,
      variables: table([...new Set([...used, ...Object.keys(before.variables ?? {})])], (name) =>
        this.variableFor(unit, name),
      ),
      inputs: this.inputsOf(unit, before),
      capacities: table([...wants], (name) => this.ties.get(name)),
      columns: table([...wants], (name) => this.columns.get(name)),
      doubts: table([...trusted, ...Object.keys(before.doubts ?? {})], (key) => this.doubts.get(key)),
    };
  }
}
