// Chooses among `overloadable` functions as clang does: each argument's conversion has a cost, and the
// winner is no worse than every other on each argument, and better on one.

import type * as ast from '../../syntax/ast.js';
import { pointerTo } from '../../types/make.js';
import { printType } from '../../types/print.js';
import { areCompatibleUnqualified, isArithmetic } from '../../types/relations.js';
import type { PointerType, Type } from '../../types/type.js';
import type { Context } from '../context.js';
import type { DeclaredFunction, Overloads } from '../scope.js';
import type { Expression } from '../tree.js';
import { takesCount } from './calls.js';
import { isNullPointer, promotedType, transparentMembers } from './conversions.js';

/** From best to worst. */
const Cost = {
  Exact: 0,
  Promotion: 1,
  Conversion: 2,
  RealToComplex: 3,
  FromVoidPointer: 4,
  IncompatiblePointer: 5,
  Ellipsis: 6,
} as const;

interface Fit {
  readonly cost: number;
  /** The qualifiers that a pointer's target gains. Fewer are better. */
  readonly gained?: number;
  /** A pointer tested for null, which loses to any other conversion of its cost. */
  readonly isTest?: boolean;
  readonly isToVoid?: boolean;
}

interface Candidate {
  readonly entity: DeclaredFunction;
  readonly fits: readonly Fit[];
}

export function resolveOverload(
  cx: Context,
  node: ast.Call,
  { functions }: Overloads,
  values: readonly Expression[],
): DeclaredFunction {
  const viable = functions.flatMap((entity): Candidate[] => {
    const { type } = entity;
    if (type.hasPrototype && !takesCount(type, values.length)) return [];
    const fits = values.map((value, index) =>
      index < type.parameters.length ? fitOf(cx, value, type.parameters[index]) : { cost: Cost.Ellipsis },
    );
    return fits.every((fit) => fit !== null) ? [{ entity, fits }] : [];
  });
  const best = viable.find((candidate) =>
    viable.every((other) => other === candidate || isBetter(candidate, other)),
  );
  if (best) return best.entity;
  const types = values.map(({ type }) => printType(type, cx.dialect)).join(', ');
  return cx.reject(viable.length > 0 ? 'ambiguousOverload' : 'noOverload', node, functions[0].name, types);
}

function isBetter(first: Candidate, second: Candidate): boolean {
  // Needing no incompatible pointer outweighs all else.
  const faults = first.fits.map((fit, index) => Number(isFaulty(fit)) - Number(isFaulty(second.fits[index])));
  if (faults.some((each) => each !== 0)) return faults.every((each) => each <= 0);
  const orders = first.fits.map((fit, index) => order(fit, second.fits[index]));
  if (orders.some((each) => each > 0)) return false;
  return orders.some((each) => each < 0) || preference(first.entity) > preference(second.entity);
}

function isFaulty({ cost }: Fit): boolean {
  return cost === Cost.IncompatiblePointer;
}

/** Breaks a tie. The condition of `enable_if` is not evaluated, so such an overload is the last resort. */
function preference({ overloadKey }: DeclaredFunction): number {
  return overloadKey.includes('enable_if') ? -1 : Number(overloadKey !== '');
}

/** Below zero if the first is better. */
function order(first: Fit, second: Fit): number {
  if (first.cost !== second.cost) return first.cost - second.cost;
  if (first.isTest !== second.isTest) return first.isTest ? 1 : -1;
  if (first.isToVoid !== second.isToVoid) return first.isToVoid ? 1 : -1;
  if (first.gained === undefined || second.gained === undefined || first.gained === second.gained) return 0;
  const shared = first.gained & second.gained;
  return shared === first.gained ? -1 : Number(shared === second.gained);
}

function fitOf(cx: Context, value: Expression, to: Type): Fit | null {
  const from = value.type;
  if (to.kind === 'pointer') {
    if (from.kind === 'pointer') return pointerFit(value, from, to);
    return isNullPointer(value) ? { cost: Cost.Conversion } : null;
  }
  if (from.kind === 'pointer' && to.kind === 'integer')
    return to.rank === 'bool' ? { cost: Cost.Conversion, isTest: true } : null;
  if (isArithmetic(from) && isArithmetic(to)) return { cost: arithmeticCost(cx, value, to) };
  if (areCompatibleUnqualified(from, to)) return { cost: Cost.Exact };
  return transparentMembers(to).some((member) => fitOf(cx, value, member)) ? { cost: Cost.Conversion } : null;
}

function pointerFit(value: Expression, { pointee: from }: PointerType, { pointee: to }: PointerType): Fit {
  const keepsQualifiers = (from.qualifiers & ~to.qualifiers) === 0;
  const gained = to.qualifiers & ~from.qualifiers;
  if (isNullPointer(value) && (to.kind !== 'void' || gained !== 0))
    return to.kind === 'void' ? { cost: Cost.Conversion, isToVoid: true } : { cost: Cost.Conversion };
  // For a literal, `char *` is no better than `const char *`.
  const isLiteral = value.kind === 'decay' && value.operand.kind === 'string' && gained === 0;
  if (keepsQualifiers && areCompatibleUnqualified(from, to))
    return isLiteral ? { cost: Cost.Exact } : { cost: Cost.Exact, gained };
  if (keepsQualifiers && to.kind === 'void' && from.kind !== 'function')
    return { cost: Cost.Conversion, gained, isToVoid: true };
  return {
    cost:
      keepsQualifiers && (from.kind === 'void' || to.kind === 'void')
        ? Cost.FromVoidPointer
        : Cost.IncompatiblePointer,
  };
}

function arithmeticCost(cx: Context, value: Expression, to: Type): number {
  const from = value.type;
  const isToEnum = to.kind === 'integer' && to.enumeration !== null;
  const isFromEnum = from.kind === 'integer' && from.enumeration !== null;
  if (isToEnum === isFromEnum && areCompatibleUnqualified(from, to)) return Cost.Exact;
  if (from.kind === 'complex' && to.kind === 'integer' && to.rank === 'bool') return Cost.Conversion;
  if ((from.kind === 'complex') !== (to.kind === 'complex')) return Cost.RealToComplex;
  if (from.kind === 'integer')
    return !isToEnum && areCompatibleUnqualified(promotedType(cx, value), to)
      ? Cost.Promotion
      : Cost.Conversion;
  const [source, target] = [from, to].map((type) => (type.kind === 'complex' ? type.element : type));
  if (source.kind !== 'float' || target.kind !== 'float') return Cost.Conversion;
  const widens = ['float', 'double', 'long double'];
  return widens.includes(source.name) && widens.indexOf(source.name) < widens.indexOf(target.name)
    ? Cost.Promotion
    : Cost.Conversion;
}

/** The address of an overloaded name, as the overload that a pointer of type `to` asks for. */
export function overloadOfType(cx: Context, value: Expression, to: Type): Expression {
  const overloads = value.kind === 'address' && cx.unresolved.get(value.operand);
  const entity =
    overloads &&
    to.kind === 'pointer' &&
    overloads.functions.find(
      ({ type, overloadKey }) => overloadKey === '' && areCompatibleUnqualified(type, to.pointee),
    );
  if (!entity) return value;
  const { start, end } = value.operand;
  return {
    ...value,
    type: pointerTo(entity.type),
    operand: { kind: 'function', start, end, type: entity.type, entity },
  };
}
