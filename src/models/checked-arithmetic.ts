// `__builtin_add_overflow` and its kin, on which `ckd_add` and the kernel's `struct_size` rest.

import { product } from '../domain/integers/arithmetic.js';
import { bounds } from '../domain/integers/constraints.js';
import { between, covers, exactly, rangeOfType } from '../domain/integers/range.js';
import { ZERO, add, subtract } from '../domain/integers/term.js';
import { isTrackedInteger, unknownValue } from '../domain/memory/access.js';
import { joinTwo } from '../domain/memory/join.js';
import { store } from '../domain/memory/store.js';
import type { Value } from '../domain/memory/values.js';
import type { Invocation } from './amounts.js';

/** The true result is stored if its type holds it. Otherwise the call gives 1, and what is stored is not followed. */
export function checkedArithmetic({ machine, call, name, values: [a, b, where] }: Invocation): Value | null {
  const pointer = call.arguments.at(2)?.type;
  const type = pointer?.kind === 'pointer' ? pointer.pointee : null;
  if (!call.entity?.name.startsWith('__builtin_') || !type || !isTrackedInteger(type)) return null;
  if (a.kind !== 'integer' || b.kind !== 'integer' || where.kind !== 'pointer') return null;
  const exact = name.includes('mul') ? product(machine, a, b) : (name.includes('add') ? add : subtract)(a, b);
  const put = (value: Value): void => store(machine.heap, where, value, type, machine.fixedSize(type), call);
  const range = rangeOfType(type);
  if (covers(range, bounds(machine.state.constraints, exact))) {
    put(exact);
    return ZERO;
  }
  const hasOverflowed = machine.unknowns.fresh(between(0n, 1n), [call]);
  const before = machine.state.copy();
  put(exact);
  const fitting = machine.state.assume(hasOverflowed, exactly(0n)).assume(exact, range);
  machine.state = before;
  put(unknownValue(machine.heap, type, call, 'call'));
  machine.state = joinTwo(machine.heap, fitting, machine.state.assume(hasOverflowed, exactly(1n)));
  return hasOverflowed;
}
