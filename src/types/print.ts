// Types as C text. A declarator reads from the name outward, so each derived type wraps the text so far,
// until a typedef or a base type ends the walk.

import type { Dialect } from '../target/dialect.js';
import { Qualifier } from './type.js';
import type { FunctionType, IntegerType, RecordDefinition, Type } from './type.js';

const QUALIFIER_WORDS = [
  [Qualifier.Const, 'const'],
  [Qualifier.Volatile, 'volatile'],
  [Qualifier.Restrict, 'restrict'],
  [Qualifier.Atomic, '_Atomic'],
] as const;

export function printType(type: Type, dialect: Dialect): string {
  return printDeclaration(type, '', dialect);
}

/** `type` around `name`, as in `char (*name)[4]`. */
export function printDeclaration(type: Type, name: string, dialect: Dialect): string {
  let declarator = name;
  while (type.alias === null) {
    if (type.kind === 'pointer') {
      declarator = `*${joinWords(qualifierWords(type.qualifiers), declarator)}`;
      type = type.pointee;
      continue;
    }
    if (type.kind !== 'array' && type.kind !== 'function') break;
    if (declarator.startsWith('*')) declarator = `(${declarator})`;
    if (type.kind === 'array') {
      declarator += `[${type.length ?? type.runtimeLength?.text ?? ''}]`;
      type = type.element;
    } else {
      declarator += `(${printParameters(type, dialect)})`;
      type = type.result;
    }
  }
  const ownQualifiers = type.qualifiers & ~(type.alias === null ? 0 : (type.aliasQualifiers ?? 0));
  const base = joinWords(qualifierWords(ownQualifiers), type.alias ?? baseName(type, dialect));
  return declarator.startsWith('[') ? base + declarator : joinWords(base, declarator);
}

/** `struct card`, or the typedef that `preferred_name` asks for or that names a record with no tag. */
export function recordName(definition: RecordDefinition, dialect: Dialect): string {
  if (definition.preferredName !== null && !dialect.canonicalNames) return definition.preferredName;
  if (definition.tag !== null) return `${definition.keyword} ${definition.tag}`;
  return definition.typedefName ?? `${definition.keyword} (unnamed)`;
}

function printParameters(type: FunctionType, dialect: Dialect): string {
  if (!type.hasPrototype) return '';
  const parameters = type.parameters.map((parameter) => printType(parameter, dialect));
  if (type.isVariadic) parameters.push('...');
  return parameters.join(', ') || 'void';
}

function baseName(type: Type, dialect: Dialect): string {
  switch (type.kind) {
    case 'integer':
      return integerName(type);
    case 'float':
      return type.name;
    case 'complex':
      return `_Complex ${baseName(type.element, dialect)}`;
    case 'vector': {
      const element = baseName(type.element, dialect);
      return `${element} __attribute__((vector_size(${type.length} * sizeof(${element}))))`;
    }
    case 'record':
      return recordName(type.record, dialect);
    case 'unknown':
      return type.name;
    default:
      return 'void';
  }
}

function integerName(type: IntegerType): string {
  if (type.enumeration) return `enum ${type.enumeration.tag ?? '(unnamed)'}`;
  if (type.rank === 'bool') return '_Bool';
  if (type.isPlainChar) return 'char';
  const name = type.rank === '_BitInt' ? `_BitInt(${type.widthBits})` : type.rank;
  if (!type.signed) return `unsigned ${name}`;
  return type.rank === 'char' ? 'signed char' : name;
}

function qualifierWords(qualifiers: number): string {
  return QUALIFIER_WORDS.filter(([bit]) => qualifiers & bit)
    .map(([, word]) => word)
    .join(' ');
}

function joinWords(first: string, second: string): string {
  return first && second ? `${first} ${second}` : first + second;
}
