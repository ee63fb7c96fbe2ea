// C types. They are immutable and hold no sizes: `layout/` gives those for a target.

import type { AttributeSyntax } from '../preprocess/tokens.js';
import type { FloatName, IntegerRank } from '../target/target.js';

export const Qualifier = { Const: 1, Volatile: 2, Restrict: 4, Atomic: 8 } as const;

export interface Attribute {
  /** Without scope or underscores. */
  readonly name: string;
  readonly syntax: AttributeSyntax;
  /** Source texts. */
  readonly arguments: readonly string[];
  /** For each argument, its value if it is an integer constant. */
  readonly values: readonly (bigint | null)[];
  readonly on: 'declaration' | 'type';
  readonly inherited: boolean;
  readonly known: boolean;
  /** It stands for a macro that could not be read, which may be any attribute or specifier. */
  readonly isUnread?: boolean;
  readonly token: number;
}

interface TypeBase {
  /** A set of `Qualifier` bits. An array's stand on its element. */
  readonly qualifiers: number;
  /** The typedef that the type was written as. */
  readonly alias: string | null;
  /** The qualifiers that the typedef itself brings, which are not printed again. */
  readonly aliasQualifiers?: number;
  /** From `aligned` on a typedef, which may also lower the alignment. */
  readonly alignBytes: number | null;
}

export interface VoidType extends TypeBase {
  readonly kind: 'void';
}

/** Enums too: they are their underlying integer, with `enumeration` set. */
export interface IntegerType extends TypeBase {
  readonly kind: 'integer';
  readonly rank: IntegerRank | '_BitInt';
  readonly signed: boolean;
  /** The bits that hold the value: 1 for `bool`. */
  readonly widthBits: number;
  /** `char` written without a sign. */
  readonly isPlainChar: boolean;
  readonly enumeration: Enumeration | null;
}

export interface Enumeration {
  readonly tag: string | null;
}

export interface FloatType extends TypeBase {
  readonly kind: 'float';
  readonly name: FloatName;
}

export interface ComplexType extends TypeBase {
  readonly kind: 'complex';
  readonly element: IntegerType | FloatType;
}

export interface VectorType extends TypeBase {
  readonly kind: 'vector';
  readonly element: IntegerType | FloatType;
  readonly length: number;
}

export interface PointerType extends TypeBase {
  readonly kind: 'pointer';
  readonly pointee: Type;
}

/** The length of one variable-length array declarator. Its identity is what matters. */
export interface RuntimeLength {
  readonly text: string;
  /** Set if the length is not variable, but rests on this name, which could not be read. It has no `bound`. */
  readonly unknownName?: string;
}

export interface ArrayType extends TypeBase {
  readonly kind: 'array';
  readonly element: Type;
  /** Null for `[]` and for a variable-length array. */
  readonly length: number | null;
  readonly runtimeLength: RuntimeLength | null;
}

export interface FunctionType extends TypeBase {
  readonly kind: 'function';
  readonly result: Type;
  readonly parameters: readonly Type[];
  readonly isVariadic: boolean;
  readonly hasPrototype: boolean;
}

export interface RecordType extends TypeBase {
  readonly kind: 'record';
  readonly record: RecordDefinition;
}

/** The type of whatever could not be read. It may be any type at all, so it has no size and its values no model. */
export interface UnknownType extends TypeBase {
  readonly kind: 'unknown';
  /** The undeclared name that it stems from. */
  readonly name: string;
}

export type Type =
  | UnknownType
  | VoidType
  | IntegerType
  | FloatType
  | ComplexType
  | VectorType
  | PointerType
  | ArrayType
  | FunctionType
  | RecordType;

/** One struct or union. It is filled in when its body is read. */
export interface RecordDefinition {
  readonly keyword: 'struct' | 'union';
  readonly tag: string | null;
  /** The first typedef of a record that has no tag. */
  typedefName: string | null;
  preferredName: string | null;
  /** Null while the record is incomplete. */
  fields: readonly Field[] | null;
  isPacked: boolean;
  /** From `aligned` or `__declspec(align)`. */
  alignBytes: number | null;
  /** From `#pragma pack`. */
  packBytes: number | null;
  /** From `ms_struct` or `gcc_struct`. Null leaves it to the target. */
  msStruct: boolean | null;
  isOverallocated: boolean;
  attributes?: readonly Attribute[];
  /** A GNU record with a variable-length member. */
  hasRuntimeSize?: boolean;
  /** Its size and alignment rest on a name that could not be read, and so do the offsets from `firstField` on. */
  unknownLayout?: { readonly name: string; readonly firstField: number };
  token: number;
}

export interface Field {
  /** Null for an unnamed bit-field or an anonymous record. */
  readonly name: string | null;
  readonly type: Type;
  readonly owner: RecordDefinition;
  /** Its place in `owner.fields`. */
  readonly index: number;
  readonly widthBits: number | null;
  readonly isPacked: boolean;
  /** From `aligned`, `_Alignas` or `__declspec(align)` on the member. */
  readonly alignBytes: number | null;
  /** Has the `variable_length_array` attribute. */
  readonly isOverallocated: boolean;
  /** The member that `counted_by` names. */
  readonly countedBy: string | null;
  readonly attributes?: readonly Attribute[];
  /** The token of its name. */
  readonly token: number;
}
