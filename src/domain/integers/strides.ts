// Whether two values of a loop keep step, also where a turn may leave both alone or its step is a choice.

import { latestPath, onSide, sharpBounds, SIDES } from './cases.js';
import type { Constraints } from './constraints.js';
import { factorOf, isConstant, sameTerm, substitute, subtract, type Term, times } from './term.js';

const MAX_JOINS = 3;

/** The whole number k for which `a` is `k * b`. */
function multipleOf(a: Term, b: Term): bigint | null {
  const inA = isConstant(b) ? a.constant : factorOf(a, b.parts[0].unknown);
  const inB = isConstant(b) ? b.constant : b.parts[0].factor;
  return inB !== 0n && inA % inB === 0n && sameTerm(a, times(b, inA / inB)) ? inA / inB : null;
}

function withoutWraps(term: Term): Term {
  return term.parts.reduce(
    (result, { unknown }) =>
      unknown.derivation?.kind === 'wrapped'
        ? substitute(result, unknown, unknown.derivation.source)
        : result,
    term,
  );
}

/** The ratio on some way through the joins that both came by, if nothing wraps. */
function likelyRatio(first: Term, second: Term, joinCount: number): bigint | null {
  const a = withoutWraps(first);
  const b = withoutWraps(second);
  const path = latestPath(a);
  const ratio = multipleOf(a, b);
  if (ratio || !path || path !== latestPath(b) || joinCount === 0) return ratio;
  for (const side of SIDES) {
    const onThisSide = likelyRatio(onSide(a, path, side), onSide(b, path, side), joinCount - 1);
    if (onThisSide) return onThisSide;
  }
  return null;
}

export function areAlwaysEqual(constraints: Constraints, a: Term, b: Term): boolean {
  if (sameTerm(a, b)) return true;
  if (!latestPath(withoutWraps(b))) return false;
  const { min, max } = sharpBounds(constraints, subtract(a, b));
  return min === 0n && max === 0n;
}

/** The whole number k for which the stride `a` is `k * b` in every turn. */
export function strideRatio(constraints: Constraints, a: Term, b: Term): bigint | null {
  const ratio = multipleOf(a, b) ?? likelyRatio(a, b, MAX_JOINS);
  return ratio && areAlwaysEqual(constraints, times(b, ratio), a) ? ratio : null;
}
