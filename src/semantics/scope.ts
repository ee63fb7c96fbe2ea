// What names stand for. Scopes are keyed by spelling id and chained outward, so that one can be kept and
// entered again later, as for a query inside a function.

import type { Attribute, FunctionType, IntegerType, RecordType, Type } from '../types/type.js';
import type {
  Call,
  Case,
  FunctionDefinition,
  FunctionEntity,
  Label,
  Linkage,
  SizeQuery,
  Statement,
  Variable,
} from './tree.js';

export interface Typedef {
  readonly kind: 'typedef';
  type: Type;
}

export interface Enumerator {
  readonly kind: 'enumerator';
  type: IntegerType;
  readonly value: bigint;
  /** Set if the value is not known after all. */
  readonly unknownName?: string;
}

/** Two or more functions of one name. */
export interface Overloads {
  readonly kind: 'overloads';
  readonly functions: readonly DeclaredFunction[];
}

export class DeclaredFunction implements FunctionEntity {
  readonly kind = 'function';
  attributes: readonly Attribute[] = [];
  isAddressTaken = false;
  /** `unmarked` is an ordinary function, which may also stand among overloads. */
  overloading: 'unmarked' | 'mangled' | 'transparent' = 'unmarked';
  /** The attributes that tell overloads with the same parameter types apart. */
  overloadKey = '';
  /** Declared only by a call, so that a real declaration may differ. */
  isImplicit = false;
  hasBody = false;
  /** A function, while a system header's body has not been asked for. */
  body: FunctionDefinition | (() => FunctionDefinition | null) | null = null;

  constructor(
    readonly name: string,
    readonly linkage: Linkage,
    public type: FunctionType,
    public token: number,
  ) {}

  get definition(): FunctionDefinition | null {
    if (typeof this.body === 'function') this.body = this.body();
    return this.body;
  }
}

export type Binding = Variable | DeclaredFunction | Overloads | Typedef | Enumerator;

export interface EnumTag {
  readonly kind: 'enum';
  type: IntegerType;
  isDefined: boolean;
  unknownName?: string;
}

export type Tag = RecordType | EnumTag;

export interface LabelState {
  readonly label: Label;
  readonly owner: Body;
  /** Where it was first named. */
  readonly token: number;
  isDefined: boolean;
  isUsed: boolean;
}

/** What is gathered while one function's body is typed. */
export class Body {
  readonly calls: Call[] = [];
  readonly queries: SizeQuery[] = [];
  readonly addressedLabels = new Set<Label>();
  readonly captures = new Set<Variable>();
  readonly nestedFunctions: FunctionDefinition[] = [];
  /** The labels of the whole function, and those too that `__label__` keeps to a block. */
  readonly labels = new Map<number, LabelState>();
  readonly localLabels: LabelState[] = [];
  openSwitch: {
    readonly type: IntegerType;
    readonly cases: Case[];
    readonly seen: Set<bigint | null>;
    /** The value switched on, if it is a constant, and how dead the code around the switch is. */
    readonly constant: bigint | null;
    readonly deadness: number;
    /** Set if the value of some case is not known. */
    unknownName?: string;
  } | null = null;
  openLoops = 0;
  /** The spellings that unread code holds. One may be a label that it jumps to. */
  readonly unreadNames = new Set<number>();
  /** The last unknown macro that may reach any local and any label. */
  openMacro: string | null = null;
  /** The next edge of an undecided group, as an index, and the jumps that wait for the end of theirs. */
  nextEdge = 0;
  readonly bypasses = new Map<object, { readonly list: Statement[]; readonly jump: Statement[] }>();

  constructor(
    readonly outer: Body | null,
    /** Null while the parameters are read, since they decide which overload it is. */
    public entity: DeclaredFunction | null = null,
  ) {}
}

export class Scope {
  /** Made on first use, since most blocks declare nothing. */
  names: Map<number, Binding> | null = null;
  tags: Map<number, Tag> | null = null;
  labels: Map<number, LabelState> | null = null;

  constructor(
    readonly outer: Scope | null,
    readonly body: Body | null,
  ) {}

  bind(spelling: number, binding: Binding): void {
    (this.names ??= new Map()).set(spelling, binding);
  }

  bindTag(spelling: number, tag: Tag): void {
    (this.tags ??= new Map()).set(spelling, tag);
  }
}
