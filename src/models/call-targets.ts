// The functions that a call through a pointer may reach, where the pointer or its table never changes.
import { withoutConversions } from '../interpreter/operands.js';
import { neverChanges } from '../interpreter/read-only.js';
import type { Expression, FunctionEntity, InitializerEntry } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type FunctionModel, releasesIn } from './model.js';

/** The initializers that an lvalue may hold, each with its offset in that lvalue. Any index stands for all. */
function entriesIn(unit: Unit, lvalue: Expression): readonly InitializerEntry[] | null {
  if (lvalue.kind === 'variable')
    return neverChanges(unit, lvalue.variable) ? (lvalue.variable.initializer?.entries ?? null) : null;
  const sizeBits = (unit.layouts.sizeOf(lvalue.type) ?? 0) * 8;
  const outer =
    lvalue.kind === 'member'
      ? lvalue.base
      : lvalue.kind === 'index' && lvalue.pointer.kind === 'decay'
        ? lvalue.pointer.operand
        : null;
  const entries = outer && sizeBits > 0 ? entriesIn(unit, outer) : null;
  if (!entries || entries.some(({ type }) => type.kind === 'record')) return null;
  return entries.flatMap((entry) => {
    const offsetBits =
      lvalue.kind === 'member'
        ? entry.offsetBits - unit.layouts.offsetBits(lvalue.field)
        : entry.offsetBits % sizeBits;
    return offsetBits >= 0 && offsetBits < sizeBits ? [{ ...entry, offsetBits }] : [];
  });
}

const MAX_DEPTH = 4;

/** Null if they are not known. A null pointer adds none, as its call does not return. */
export function targetsOfCallee(unit: Unit, callee: Expression, depth = 0): FunctionEntity[] | null {
  const inner = withoutConversions(callee);
  if (inner.kind === 'function') return [inner.entity];
  if (inner.kind === 'integer') return inner.value === 0n ? [] : null;
  if (inner.kind === 'deref' || inner.kind === 'decay' || inner.kind === 'address') {
    const { type } = inner.kind === 'deref' ? inner : inner.operand;
    return type.kind === 'function' ? targetsOfCallee(unit, inner.operand, depth) : null;
  }
  const choices =
    inner.kind === 'conditional'
      ? [inner.whenTrue ?? inner.condition, inner.whenFalse]
      : entriesIn(unit, inner)?.map(({ value }) => value);
  const found = depth < MAX_DEPTH ? choices?.map((each) => targetsOfCallee(unit, each, depth + 1)) : null;
  return found?.every((each) => each !== null) ? [...new Set(found.flat())] : null;
}

/** What is true of a call whichever of the functions it reaches. */
export function commonModel([first, ...others]: readonly FunctionModel[]): FunctionModel {
  const textOf = (part: unknown): string | undefined =>
    JSON.stringify(part, (key, value: unknown) =>
      ['origin', 'isUnwritten', 'neverFails'].includes(key) ? undefined : value,
    );
  const isCommon = (key: keyof FunctionModel): boolean =>
    others.every((other) => textOf(other[key]) === textOf(first[key]));
  // That nothing else changes is said beside what is stored and freed, and holds only with that.
  const keys = (['requires', 'returns', 'stores', 'ensures', 'frees', 'changes'] as const).filter(
    (key) =>
      first[key] !== undefined &&
      isCommon(key) &&
      (key !== 'changes' || (isCommon('stores') && isCommon('frees'))),
  );
  // What any of them may do, the call may do.
  const all = [first, ...others];
  const opens = all.flatMap((model) => model.opens ?? []);
  const skips = all.flatMap((model) => model.skips ?? []);
  const releases = all.flatMap((model) => (isCommon('frees') ? (model.releases ?? []) : releasesIn(model)));
  const keeps = all.find((model) => model.keeps)?.keeps;
  const block = keys.includes('returns') && first.returns?.kind === 'block' ? first.returns : null;
  const mayFail = all.some(({ returns }) => returns?.kind === 'block' && !returns.neverFails);
  const isHarmless = ({ changes }: FunctionModel): boolean => changes?.length === 0;
  const isAllocator =
    block && !keys.includes('changes') && all.every((model) => model.assigns ?? isHarmless(model));
  return {
    ...Object.fromEntries(keys.map((key) => [key, first[key]])),
    ...(block && mayFail && { returns: { ...block, neverFails: undefined } }),
    ...(isAllocator && { assigns: all.flatMap(({ assigns = [] }) => assigns) }),
    ...(!keys.includes('changes') &&
      all.every((model) => model.keepsText ?? isHarmless(model)) && { keepsText: true }),
    ...(opens.length > 0 && { opens }),
    ...(skips.length > 0 && { skips }),
    ...(releases.length > 0 && { releases }),
    ...(keeps && { keeps }),
  };
}
