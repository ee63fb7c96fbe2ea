// The one form in which a function is described, whether by a row of the C library, by an attribute, by the
// user's settings or by a summary of its body. It is plain data. Parameters count from 1, as in attributes.
import type { Doubt } from '../interpreter/surroundings.js';
import type { FunctionEntity, Variable } from '../semantics/tree.js';
import type { Field, RecordDefinition } from '../types/type.js';
import type { CheckedFunction } from './checked-functions.js';

/**
 * A sum of products, such as `$1 * $2 + 1`. A factor is a number, a parameter `$n`, a member `$n->name`,
 * `strlen($n)`, `sizeof(*$n)`, `value($n)` for the integer behind a pointer, or `printed($n)` for the text of a format and the arguments after it.
 */
export type Amount = string;

/** A place in the source that need not belong to the unit at hand. */
export interface InnerWrite {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** So many bytes must lie behind a pointer. */
export interface Requirement {
  readonly parameter: number;
  readonly bytes: Amount;
  /** The default is `write`. */
  readonly access?: 'read' | 'write';
  /** It is a limit that the caller states, and fewer bytes may be touched. */
  readonly isLimit?: boolean;
  /** Absent if every call needs them. Else some runs do, or only runs with certain arguments. */
  readonly when?: 'some-runs' | 'some-arguments';
  /** The function works the amount out in `size_t`, so a negative one is huge. */
  readonly wraps?: boolean;
  /** The function may leave the first of them alone, so a pointer to just before a buffer is no certain fault. */
  readonly skipsStart?: boolean;
  /** The bytes hold data already, as those that are sorted do. */
  readonly isFull?: boolean;
  /** It only repeats what the pointer's type says. */
  readonly isTyped?: boolean;
  /** Another write through the pointer has no known bound, so meeting this one proves nothing. */
  readonly isPartial?: boolean;
  /** The write that needs them. */
  readonly origin?: InnerWrite;
}

/** A noun with its article, such as "an argument", or `$n` for whatever outside data that parameter holds. */
export type OutsideName = string;

export interface BlockResult {
  readonly kind: 'block';
  readonly bytes: Amount;
  /** As in a requirement. */
  readonly wraps?: boolean;
  /** When there may be more: in a block of no bytes, or in any. The default is never. */
  readonly slack?: 'if-empty' | 'any';
  /** Other code may have a pointer to it too. */
  readonly isShared?: boolean;
  /** Bytes lie before it too, as behind a header. */
  readonly isInterior?: boolean;
  readonly isZeroed?: boolean;
  /** It holds no string yet. */
  readonly isUnwritten?: boolean;
  /** The length of the string in it. */
  readonly length?: Amount;
  /** The size of one element, for a block that is allocated as several. */
  readonly elementBytes?: Amount;
  readonly neverFails?: boolean;
  /** It comes from an arena or through a hook, whose size is taken on trust. */
  readonly isTrusted?: boolean;
}

export type Result =
  | BlockResult
  | {
      readonly kind: 'integer';
      readonly min?: Amount;
      readonly max?: Amount;
      readonly outside?: OutsideName;
      readonly supplies?: number;
      /** It tells whether there is more of this outside data, and is none itself. */
      readonly more?: OutsideName;
    }
  | {
      readonly kind: 'string';
      readonly maxLength?: number;
      readonly outside?: OutsideName;
      /** It lies in one buffer of the function's own, which the next call overwrites. */
      readonly isOverwritten?: boolean;
    }
  | {
      readonly kind: 'record' | 'records';
      readonly outside: OutsideName;
      /** No witness rests on a member that is negative. */
      readonly holdsCounts?: boolean;
    }
  /** A pointer to a record, that may point to less than one. */
  | { readonly kind: 'short' }
  | { readonly kind: 'never' };

/** After the call the amount is not negative: always, or where the result is as `when` says. */
export interface Guarantee {
  readonly amount: Amount;
  readonly when?: 'zero' | 'not-zero';
}

/** The way to a block: from a parameter or a static variable, through the pointer at each offset in turn. */
export interface Release {
  readonly from: number | string;
  /** Null stands for any number of steps, at any offsets. */
  readonly offsetsBytes: readonly (number | null)[];
}

export type Sign = 'negative' | 'zero' | 'positive';

/** A buffer that some runs write and others leave as it was. */
export interface Skip {
  readonly parameter: number;
  /** What the latter may return, with null as zero. Absent if that tells nothing. */
  readonly results?: readonly Sign[];
  /** It is written whenever this parameter, its size, is positive. */
  readonly unlessPositive?: number;
}

export interface FunctionModel {
  /** For a function that writes as one of the C library's does. */
  readonly writer?: CheckedFunction;
  readonly requires?: readonly Requirement[];
  readonly returns?: Result;
  /** What it stores through out-parameters. */
  readonly stores?: readonly { readonly parameter: number; readonly value: Result }[];
  readonly ensures?: readonly Guarantee[];
  /** It keeps no pointer, and changes only what these parameters point to. Absent if it may change anything. */
  readonly changes?: readonly number[];
  /** Whatever else it changes, it stores no characters, so strings keep their lengths. */
  readonly keepsText?: boolean;
  /** For an allocator: the keys of the only members and variables that it is taken to change. */
  readonly assigns?: readonly string[];
  /** The parameter whose block is gone afterwards. */
  readonly frees?: number;
  /** The other blocks that it may free or move. */
  readonly releases?: readonly Release[];
  /** The parameters whose string it may leave without a terminator. */
  readonly opens?: readonly number[];
  readonly skips?: readonly Skip[];
  /** The parameter whose object the C library keeps, and changes in later calls. */
  readonly keeps?: number;
  /** Its result depends on its integer arguments alone. */
  readonly isConstant?: boolean;
}

export interface VariableModel {
  readonly sizeBytes?: number;
  /** For one that never changes: its value, or the length of the string in it. */
  readonly value?: string;
  readonly length?: number;
  /** For a pointer to an allocator: what a call through it does. */
  readonly hook?: FunctionModel;
}

/** The member that counts the elements behind a pointer member. */
export interface Capacity {
  /** Null if every block has the same size, which is then `spareBytes`. */
  readonly counter: string | null;
  /** Room after the counted elements, as for a terminator. */
  readonly spareBytes: number;
  /** False if there may be more still. */
  readonly isExact: boolean;
}

/** Outside data that another unit keeps in a variable or a member, or passes to a parameter. */
export interface KeptInput {
  readonly noun: string;
  /** The file's name and the line where it enters. */
  readonly place: string;
  readonly form: 'string' | 'strings' | 'descriptor';
  readonly maxLength?: number;
}

/** The same in every unit that sees the record. Two records of one shape share it, which only breaks more ties. */
export function memberKey({ owner, name }: Field): string {
  const fields = owner.fields ?? [];
  return `${fields[0].name},${fields.at(-1)!.name}.${name}`;
}

/** The least and the greatest that constant tables give a member: its value, or the length of its string. */
export interface Column {
  readonly min: number;
  readonly max: number;
}

/** The same in every unit, even one that sees no members (C17 6.2.7p1). A struct with no name at all is its unit's own. */
export function recordKey({ tag, typedefName, fields, token }: RecordDefinition): string {
  return tag ?? `${fields?.at(0)?.name},${fields?.at(-1)?.name}${typedefName ? '' : `@${token}`}`;
}

export function columnKey({ owner, name }: Field): string {
  return `${recordKey(owner)}:${name}`;
}

/** What is known of the rest of the program. */
export interface ProgramFacts {
  functionModel(entity: FunctionEntity): FunctionModel | null;
  variableModel(variable: Variable): VariableModel | null;
  capacityOf(field: Field): Capacity | null;
  columnOf(field: Field): Column | null;
  keptInput(key: string): KeptInput | null;
  doubtOf(key: string): Doubt | null;
  /** Is told that a function is handed a buffer which may not have been written yet. */
  noteUnwritten?(name: string): void;
}

export const NO_FACTS: ProgramFacts = {
  functionModel: () => null,
  variableModel: () => null,
  capacityOf: () => null,
  columnOf: () => null,
  keptInput: () => null,
  doubtOf: () => null,
};

/** Turns rows that begin with names between spaces into a map. */
export function byName<Row>(rows: readonly (readonly [names: string, row: Row])[]): ReadonlyMap<string, Row> {
  return new Map(rows.flatMap(([names, row]) => names.split(' ').map((name): [string, Row] => [name, row])));
}

/** All that a function may free, in one form. */
export function releasesIn({ frees, releases = [] }: FunctionModel): readonly Release[] {
  return frees ? [{ from: frees, offsetsBytes: [] }, ...releases] : releases;
}
