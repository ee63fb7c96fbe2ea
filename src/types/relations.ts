// Questions about types that need no target: their classes, when two are compatible, and what two
// declarations of one name add up to.

import { arrayOf, functionType, pointerTo, qualified } from './make.js';
import type { FunctionType, IntegerType, Type } from './type.js';

export function isArithmetic(type: Type): boolean {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'complex';
}

export function isScalar(type: Type): boolean {
  return type.kind === 'pointer' || isArithmetic(type);
}

export function isComplete(type: Type): boolean {
  if (type.kind === 'record') return type.record.fields !== null;
  if (type.kind === 'array') return type.length !== null || type.runtimeLength !== null;
  return type.kind !== 'void';
}

/** Whether the type's size is known only at run time. */
export function hasRuntimeSize(type: Type): boolean {
  if (type.kind === 'record') return type.record.hasRuntimeSize === true;
  if (type.kind !== 'array') return false;
  return (type.runtimeLength !== null && !type.runtimeLength.unknownName) || hasRuntimeSize(type.element);
}

/** The type with every array level taken off. */
export function innermostElement(type: Type): Type {
  return type.kind === 'array' ? innermostElement(type.element) : type;
}

export function areCompatible(first: Type, second: Type): boolean {
  return first.qualifiers === second.qualifiers && areCompatibleUnqualified(first, second);
}

/** Compatible but for their outermost qualifiers. */
export function areCompatibleUnqualified(first: Type, second: Type): boolean {
  if (first === second) return true;
  switch (first.kind) {
    case 'unknown':
      return second.kind === 'unknown' && first.name === second.name;
    case 'void':
      return second.kind === 'void';
    case 'integer':
      return second.kind === 'integer' && areCompatibleIntegers(first, second);
    case 'float':
      return second.kind === 'float' && first.name === second.name;
    case 'complex':
      return second.kind === 'complex' && areCompatibleUnqualified(first.element, second.element);
    case 'vector':
      return (
        second.kind === 'vector' &&
        first.length === second.length &&
        areCompatibleUnqualified(first.element, second.element)
      );
    case 'pointer':
      return second.kind === 'pointer' && areCompatible(first.pointee, second.pointee);
    case 'array':
      return (
        second.kind === 'array' &&
        (first.length === null || second.length === null || first.length === second.length) &&
        areCompatible(first.element, second.element)
      );
    case 'function':
      return (
        second.kind === 'function' &&
        areCompatibleUnqualified(first.result, second.result) &&
        haveCompatibleParameters(first, second)
      );
    case 'record':
      return second.kind === 'record' && first.record === second.record;
  }
}

function areCompatibleIntegers(first: IntegerType, second: IntegerType): boolean {
  if (first.enumeration && second.enumeration) return first.enumeration === second.enumeration;
  return (
    first.rank === second.rank &&
    first.signed === second.signed &&
    first.widthBits === second.widthBits &&
    first.isPlainChar === second.isPlainChar
  );
}

export function haveCompatibleParameters(first: FunctionType, second: FunctionType): boolean {
  if (!first.hasPrototype || !second.hasPrototype) return true;
  return (
    first.isVariadic === second.isVariadic &&
    first.parameters.length === second.parameters.length &&
    first.parameters.every((parameter, index) =>
      areCompatibleUnqualified(parameter, second.parameters[index]),
    )
  );
}

/** Of two compatible types, `later` with the array lengths and prototypes that only `earlier` gives. */
export function compositeType(earlier: Type, later: Type): Type {
  if (earlier.kind === 'array' && later.kind === 'array') {
    const element = compositeType(earlier.element, later.element);
    const sized = later.length === null && earlier.length !== null ? earlier : later;
    return element === sized.element ? sized : arrayOf(element, sized.length, sized.runtimeLength);
  }
  if (earlier.kind === 'pointer' && later.kind === 'pointer') {
    const pointee = compositeType(earlier.pointee, later.pointee);
    return pointee === later.pointee ? later : qualified(pointerTo(pointee), later.qualifiers);
  }
  if (earlier.kind === 'function' && later.kind === 'function' && earlier.hasPrototype && !later.hasPrototype)
    return functionType(later.result, earlier.parameters, earlier.isVariadic);
  return later;
}
