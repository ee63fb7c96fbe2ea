// What a unit is told of the rest of the program, and the facts that its check draws from that.

import type { Doubt } from '../interpreter/surroundings.js';
import {
  type Capacity,
  type Column,
  type FunctionModel,
  type VariableModel,
  type KeptInput,
  type ProgramFacts,
  memberKey,
  columnKey,
  recordKey,
} from '../models/model.js';
import type { FunctionEntity, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { Field } from '../types/type.js';
import { type MemberStores, memberStoresOf, tiesAmong } from './capacities.js';
import { Summariser } from './summarise.js';
import { type UnitTables, tablesOf, columnsAmong } from './tables.js';

/** The facts that take the whole program to establish. */
export interface WholeFacts {
  readonly capacities?: Readonly<Record<string, Capacity>>;
  readonly columns?: Readonly<Record<string, Column>>;
}

/** The part of the rest of the program that one unit has a use for. */
export interface Imports extends WholeFacts {
  readonly functions?: Readonly<Record<string, FunctionModel>>;
  readonly variables?: Readonly<Record<string, VariableModel>>;
  readonly inputs?: Readonly<Record<string, KeptInput>>;
  readonly doubts?: Readonly<Record<string, Doubt>>;
  /** Until linking confirms it: no other unit breaks the ties, or the tables, of a struct in the main file. */
  readonly supposes?: readonly (keyof WholeFacts)[];
}

export function table<Value>(
  names: readonly string[],
  valueOf: (name: string) => Value | null | undefined,
): Record<string, Value> | undefined {
  const entries: [string, Value][] = [];
  for (const name of names) {
    const value = valueOf(name);
    if (value) entries.push([name, value]);
  }
  return entries.length > 0 ? Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}

function own<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | null {
  return table && Object.hasOwn(table, name) ? table[name] : null;
}

export class ImportedFacts implements ProgramFacts {
  private readonly capacities = new Map<Field, Capacity | null>();
  private readonly columns = new Map<Field, Column | null>();
  private knownStores?: MemberStores;
  private knownTables?: UnitTables;
  private ownTies?: ReadonlyMap<string, Capacity>;
  private ownColumns?: ReadonlyMap<string, Column>;

  constructor(
    private readonly unit: Unit,
    private readonly imports: Imports = {},
  ) {}

  /** No tie is used to show another. */
  get stores(): MemberStores {
    const {
      unit,
      imports: { functions, variables, doubts },
    } = this;
    return (this.knownStores ??= memberStoresOf(unit, factsFor(unit, { functions, variables, doubts })));
  }

  get tables(): UnitTables {
    return (this.knownTables ??= tablesOf(this.unit));
  }

  /** Those that the check has drawn on so far. */
  get relied(): WholeFacts {
    const byKey = <Fact>(
      facts: Map<Field, Fact | null>,
      keyOf: (field: Field) => string,
    ): Record<string, Fact> | undefined => {
      const found = new Map(
        [...facts].flatMap(([field, fact]) => (fact ? [[keyOf(field), fact] as const] : [])),
      );
      return table([...found.keys()], (key) => found.get(key));
    };
    return { capacities: byKey(this.capacities, memberKey), columns: byKey(this.columns, columnKey) };
  }

  functionModel({ name, linkage }: FunctionEntity): FunctionModel | null {
    return linkage === 'external' ? own(this.imports.functions, name) : null;
  }

  variableModel({ name }: Variable): VariableModel | null {
    return own(this.imports.variables, name);
  }

  keptInput(key: string): KeptInput | null {
    return own(this.imports.inputs, key);
  }

  doubtOf(key: string): Doubt | null {
    return own(this.imports.doubts, key);
  }

  capacityOf(field: Field): Capacity | null {
    if (!this.capacities.has(field)) {
      const key = memberKey(field);
      const supposed =
        this.supposes('capacities', field) && (this.ownTies ??= tiesAmong([this.stores])).get(key);
      this.capacities.set(field, supposed || own(this.imports.capacities, key));
    }
    return this.capacities.get(field)!;
  }

  columnOf(field: Field): Column | null {
    if (!this.columns.has(field)) {
      const key = columnKey(field);
      const supposed =
        this.supposes('columns', field) &&
        (this.ownColumns ??= columnsAmong([this.tables], () => true)).get(key);
      const given = own(this.imports.columns, key);
      // Where each unit has tables of its own, those that were read so far are no guide to the rest.
      const isEarly =
        given &&
        this.imports.supposes &&
        this.tables.tables.some(({ record }) => record === recordKey(field.owner));
      this.columns.set(field, supposed || (isEarly ? null : given));
    }
    return this.columns.get(field)!;
  }

  private supposes(kind: keyof WholeFacts, { token }: Field): boolean {
    return (
      !!this.imports.supposes?.includes(kind) && this.unit.isComplete && this.unit.tokens.inMainFile(token)
    );
  }
}

/** With the summaries of the unit's own functions. */
export function factsFor(unit: Unit, imports?: Imports): Summariser {
  return new Summariser(unit, new ImportedFacts(unit, imports));
}
