// Constructors for C types. Types are plain immutable values, so a variant is a copy with one field changed.

import type { FloatName, IntegerRank, Target } from '../target/target.js';
import type {
  ArrayType,
  ComplexType,
  FloatType,
  FunctionType,
  IntegerType,
  PointerType,
  RecordDefinition,
  RecordType,
  RuntimeLength,
  Type,
  UnknownType,
  VectorType,
  VoidType,
} from './type.js';

export const VOID: VoidType = { kind: 'void', qualifiers: 0, alias: null, alignBytes: null };

export function unknownType(name: string): UnknownType {
  return { kind: 'unknown', qualifiers: 0, alias: null, alignBytes: null, name };
}

function integerOfWidth(rank: IntegerType['rank'], signed: boolean, widthBits: number): IntegerType {
  return {
    kind: 'integer',
    qualifiers: 0,
    alias: null,
    alignBytes: null,
    rank,
    signed,
    widthBits,
    isPlainChar: false,
    enumeration: null,
  };
}

export function integerType(target: Target, rank: IntegerRank, signed: boolean): IntegerType {
  if (rank === 'bool') return integerOfWidth(rank, false, 1);
  return integerOfWidth(rank, signed, target.scalars[rank].sizeBytes * 8);
}

export function bitIntType(widthBits: number, signed: boolean): IntegerType {
  return integerOfWidth('_BitInt', signed, widthBits);
}

export function floatType(name: FloatName): FloatType {
  return { kind: 'float', qualifiers: 0, alias: null, alignBytes: null, name };
}

export function complexOf(element: IntegerType | FloatType): ComplexType {
  return { kind: 'complex', qualifiers: 0, alias: null, alignBytes: null, element };
}

export function vectorOf(element: IntegerType | FloatType, length: number): VectorType {
  return { kind: 'vector', qualifiers: 0, alias: null, alignBytes: null, element, length };
}

export function pointerTo(pointee: Type): PointerType {
  return { kind: 'pointer', qualifiers: 0, alias: null, alignBytes: null, pointee };
}

export function arrayOf(
  element: Type,
  length: number | null,
  runtimeLength: RuntimeLength | null = null,
): ArrayType {
  return { kind: 'array', qualifiers: 0, alias: null, alignBytes: null, element, length, runtimeLength };
}

export function functionType(
  result: Type,
  parameters: readonly Type[],
  isVariadic = false,
  hasPrototype = true,
): FunctionType {
  return {
    kind: 'function',
    qualifiers: 0,
    alias: null,
    alignBytes: null,
    result,
    parameters,
    isVariadic,
    hasPrototype,
  };
}

export function recordType(record: RecordDefinition): RecordType {
  return { kind: 'record', qualifiers: 0, alias: null, alignBytes: null, record };
}

/** A struct or union whose body has not been read. */
export function incompleteRecord(
  keyword: RecordDefinition['keyword'],
  tag: string | null,
  token: number,
): RecordDefinition {
  return {
    keyword,
    tag,
    typedefName: null,
    preferredName: null,
    fields: null,
    isPacked: false,
    alignBytes: null,
    packBytes: null,
    msStruct: null,
    isOverallocated: false,
    attributes: [],
    token,
  };
}

/** Adds `Qualifier` bits. Those of an array go to its element. */
export function qualified(type: Type, qualifiers: number): Type {
  if ((type.qualifiers | qualifiers) === type.qualifiers || type.kind === 'function') return type;
  if (type.kind === 'array') return { ...type, alias: null, element: qualified(type.element, qualifiers) };
  return { ...type, qualifiers: type.qualifiers | qualifiers };
}

export function unqualified<T extends Type>(type: T): T {
  if (type.qualifiers === 0) return type;
  return { ...type, qualifiers: 0, alias: type.aliasQualifiers ? null : type.alias };
}

/** The type as the typedef `alias` names it. */
export function aliased<T extends Type>(type: T, alias: string): T {
  if (type.qualifiers === 0 && !type.aliasQualifiers) return { ...type, alias };
  return { ...type, alias, aliasQualifiers: type.qualifiers };
}

/** The types that the language itself gives to expressions on one target. */
export interface BasicTypes {
  readonly bool: IntegerType;
  readonly char: IntegerType;
  readonly int: IntegerType;
  readonly unsigned: IntegerType;
  readonly long: IntegerType;
  readonly longLong: IntegerType;
  readonly size: IntegerType;
  readonly ptrdiff: IntegerType;
  readonly wchar: IntegerType;
  readonly double: FloatType;
  readonly voidPointer: PointerType;
}

export function basicTypes(target: Target): BasicTypes {
  return {
    bool: integerType(target, 'bool', false),
    char: { ...integerType(target, 'char', target.charIsSigned), isPlainChar: true },
    int: integerType(target, 'int', true),
    unsigned: integerType(target, 'int', false),
    long: integerType(target, 'long', true),
    longLong: integerType(target, 'long long', true),
    size: integerType(target, target.sizeRank, false),
    ptrdiff: integerType(target, target.sizeRank, true),
    wchar: integerType(target, target.wchar.rank, target.wchar.signed),
    double: floatType('double'),
    voidPointer: pointerTo(VOID),
  };
}
