// Writes a term of a function's body as an amount over its parameters, for a summary.
import { type Unknown, soleUnknown, type Term, unknownsIn, substitute } from '../domain/integers/term.js';
import type { Value } from '../domain/memory/values.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Amount } from '../models/model.js';
import type { FunctionDefinition, Expression, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { Qualifier } from '../types/type.js';

export interface Entry {
  readonly definition: FunctionDefinition;
  /** The values that the parameters had on entry. */
  readonly parameters: readonly Value[];
}

export interface Expressed {
  readonly text: Amount;
  /** The body reduced it into `size_t`. */
  readonly wraps: boolean;
  /** It has the length of a string that may have changed since the call began. */
  readonly mayDiffer: boolean;
}

function mayHaveChanged({ derivation }: Unknown): boolean {
  if (derivation?.kind === 'operation')
    return derivation.operands.flatMap((operand) => unknownsIn(operand)).some(mayHaveChanged);
  return derivation?.kind === 'length' && !derivation.isAsOnEntry;
}

/** The number of the parameter that an expression names, if that is never assigned. */
export function parameterNamed({ definition }: Entry, expression: Expression): number | null {
  const inner = withoutConversions(expression);
  const index =
    inner.kind === 'variable' && !inner.variable.mayChange
      ? definition.parameters.indexOf(inner.variable)
      : -1;
  return index < 0 ? null : index + 1;
}

function isConstText({ type }: Variable): boolean {
  return type.kind === 'pointer' && (type.pointee.qualifiers & Qualifier.Const) !== 0;
}

/** `$n`, or `strlen($n)` for a string that the function promises not to change. */
export function nameOfUnknown(entry: Entry, unknown: Unknown): string | null {
  const { definition, parameters } = entry;
  const index = parameters.findIndex((value) => value.kind === 'integer' && soleUnknown(value) === unknown);
  if (index >= 0) return definition.parameters[index].type.kind === 'integer' ? `$${index + 1}` : null;
  const [measure, operand] = unknown.wording ?? [];
  const isMeasured = measure === 'strlen(' && typeof operand === 'object' && 'type' in operand;
  const parameter = isMeasured ? parameterNamed(entry, operand as Expression) : null;
  return parameter && isConstText(definition.parameters[parameter - 1]) ? `strlen($${parameter})` : null;
}

function factorText(entry: Entry, unknown: Unknown): string | null {
  const { derivation } = unknown;
  if (derivation?.kind !== 'operation' || derivation.operator !== '*') return nameOfUnknown(entry, unknown);
  const names = derivation.operands
    .map(soleUnknown)
    .map((operand) => operand && nameOfUnknown(entry, operand));
  return names.includes(null) ? null : names.join(' * ');
}

function exactText(entry: Entry, { parts, constant }: Term): Amount | null {
  const summands = parts.map(({ unknown, factor }) => {
    const text = factorText(entry, unknown);
    return text && (factor === 1n ? text : `${factor} * ${text}`);
  });
  if (summands.includes(null)) return null;
  return [...summands, ...(constant !== 0n || parts.length === 0 ? [constant] : [])]
    .join(' + ')
    .replaceAll('+ -', '- ');
}

/** A term that is equal modulo `size_t`. */
function withoutWraps(term: Term, sizeBits: number): Term {
  return term.parts.reduce((result, { unknown }) => {
    const { derivation, range } = unknown;
    const isSize = derivation?.kind === 'wrapped' && range.max === (1n << BigInt(sizeBits)) - 1n;
    return isSize ? substitute(result, unknown, withoutWraps(derivation.source, sizeBits)) : result;
  }, term);
}

export function express(unit: Unit, entry: Entry, term: Term): Expressed | null {
  const sizeBits = unit.target.scalars.pointer.sizeBytes * 8;
  const sole = soleUnknown(term);
  const inner = sole ? withoutWraps(term, sizeBits) : term;
  const products = inner.parts.flatMap(({ unknown }) =>
    unknown.derivation?.kind === 'operation' ? unknown.derivation.widthBits : [],
  );
  if (products.some((widthBits) => widthBits < sizeBits)) return null;
  const wraps = inner !== term || products.includes(sizeBits);
  const text = wraps && inner === term && !sole ? null : exactText(entry, inner);
  return text === null ? null : { text, wraps, mayDiffer: unknownsIn(inner).some(mayHaveChanged) };
}
