// What holds after a call: the bounds that a test such as `is_valid(name)` puts on its arguments, and the room
// that a function such as `reserve(buffer, more)` makes.
import { sharpBounds } from '../domain/integers/cases.js';
import { allConstraints, type Constraints, assume } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { exactly, anythingBut, span } from '../domain/integers/range.js';
import { type Term, unknownsIn, termOf, ZERO, plus, subtract, add } from '../domain/integers/term.js';
import { memberValue } from '../models/amounts.js';
import type { Guarantee, Amount } from '../models/model.js';
import { nameOfUnknown } from './amount-text.js';
import { type Run, type Exit, atExit } from './results.js';

const MAX_COUNTERS = 4;

/** Each parameter, and each length of one, that some exit has tested. */
function testedValues(run: Run): Map<string, Term> {
  const tested = run.exits.flatMap(({ state, value }) => [
    ...allConstraints(state.constraints).flatMap(({ term }) => unknownsIn(term)),
    ...(value?.kind === 'integer'
      ? value.parts.flatMap(({ unknown: { derivation } }) =>
          derivation?.kind === 'path' ? derivation.cases.flat().flatMap(({ term }) => unknownsIn(term)) : [],
        )
      : []),
  ]);
  return new Map(
    tested.flatMap((unknown) => {
      // The caller measures a string after the call.
      const isStale =
        unknown.derivation?.kind === 'length' && run.exits.some(({ state }) => state.textChangedAt > 0);
      const name = isStale ? null : nameOfUnknown(run, unknown);
      return name ? [[name, termOf(unknown)]] : [];
    }),
  );
}

function whereResultIs({ value, state }: Exit, when: Guarantee['when']): Constraints | null {
  if (!when || value?.kind !== 'integer') return state.constraints;
  return assume(state.constraints, value, when === 'zero' ? exactly(0n) : anythingBut(0n));
}

function boundsOnArguments(run: Run, when: Guarantee['when']): Amount[] {
  const sides = run.exits.flatMap((exit) => whereResultIs(exit, when) ?? []);
  if (sides.length === 0) return [];
  return [...testedValues(run)].flatMap(([name, term]) => {
    const { min, max } = sides.map((constraints) => sharpBounds(constraints, term)).reduce(span);
    const { range } = term.parts[0].unknown;
    return [
      ...(max < range.max ? [`${max} - ${name}`] : []),
      ...(min > range.min ? [`${name} - ${min}`.replace('- -', '+ ')] : []),
    ];
  });
}

/** `capacity - length - more`, for the integer members of a record that also has a pointer. */
function roomMade(run: Run, when: Guarantee['when']): Amount[] {
  const { machine, definition, parameters } = run;
  const [buffer] = parameters;
  const type = definition.parameters.at(0)?.type;
  const fields =
    type?.kind === 'pointer' && type.pointee.kind === 'record' ? (type.pointee.record.fields ?? []) : [];
  const counters = fields.flatMap(({ name, type }) => (type.kind === 'integer' && name ? name : []));
  const index = definition.parameters.findIndex((each) => each.type.kind === 'integer');
  const more = parameters.at(index);
  if (
    !type ||
    buffer.kind !== 'pointer' ||
    index < 0 ||
    more?.kind !== 'integer' ||
    counters.length > MAX_COUNTERS
  )
    return [];
  if (
    !fields.some((field) => field.type.kind === 'pointer') ||
    !definition.calls.some(({ type }) => type.kind === 'pointer')
  )
    return [];
  const holds = (capacity: string, length: string | null, spare: bigint): boolean =>
    run.exits.every((exit) =>
      atExit(run, exit, () => {
        machine.state.learn(whereResultIs(exit, when));
        const [room, used] = [capacity, length].map((name) =>
          name ? memberValue(machine, buffer, type, name, definition) : ZERO,
        );
        if (!machine.state.isReachable) return true;
        return (
          room &&
          used &&
          isNeverPositive(machine.state.constraints, plus(subtract(add(used, more), room), spare))
        );
      }),
    );
  return counters.flatMap((capacity) =>
    [...counters.filter((name) => name !== capacity), null].flatMap((length) => {
      const spare = holds(capacity, length, 0n) ? (holds(capacity, length, 1n) ? ' - 1' : '') : null;
      return spare === null
        ? []
        : [`$1->${capacity}${length ? ` - $1->${length}` : ''} - $${index + 1}${spare}`];
    }),
  );
}

export function guaranteesOf(run: Run): Guarantee[] {
  const amountsWhere = (when: Guarantee['when']): Amount[] => [
    ...boundsOnArguments(run, when),
    ...roomMade(run, when),
  ];
  const isPossible = (when: Guarantee['when']): boolean =>
    run.exits.some((exit) => whereResultIs(exit, when));
  const sides = (['zero', 'not-zero'] as const).filter(isPossible);
  const always = amountsWhere(undefined);
  const isTest = run.definition.entity.type.result.kind === 'integer' && sides.length === 2;
  return [
    ...always.map((amount) => ({ amount })),
    ...(isTest
      ? sides.flatMap((when) =>
          amountsWhere(when).flatMap((amount) => (always.includes(amount) ? [] : { amount, when })),
        )
      : []),
  ];
}
