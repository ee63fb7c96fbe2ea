// What a function does with a buffer that it is given, apart from the checked calls: plain stores, and handing it
// to code that is not followed. A caller that meets every other requirement is not safe if one of these has no bound.
import { sharpBounds } from '../domain/integers/cases.js';
import { allConstraints } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { larger, HUGE } from '../domain/integers/range.js';
import {
  type Term,
  isConstant,
  plus,
  subtract,
  ZERO,
  constant,
  unknownsIn,
  type Unknown,
} from '../domain/integers/term.js';
import { isMeaningful } from '../domain/memory/room.js';
import type { Candidate, Value } from '../domain/memory/values.js';
import { isFollowed } from '../interpreter/calls.js';
import { mayWriteThrough } from '../interpreter/operands.js';
import type { Observer } from '../interpreter/surroundings.js';
import type { Requirement } from '../models/model.js';
import type { UnitModels } from '../models/unit-models.js';
import type { Expression } from '../semantics/tree.js';
import { type Entry, nameOfUnknown, express } from './amount-text.js';
import type { Run } from './results.js';

interface Use extends Candidate {
  readonly at: Expression;
  /** Null for a call that may write any amount. */
  readonly sizeBytes: bigint | null;
}

export interface StoreRequirements {
  readonly requirements: readonly Requirement[];
  /** The parameters for which they are not all. */
  readonly unbounded: readonly number[];
}

export class BufferUses {
  private readonly uses: Use[] = [];

  constructor(private readonly models: UnitModels) {}

  readonly observer: Observer = {
    storing: (machine, at, { places }) => {
      // A member lies in the one object that a typed pointer is taken to hold.
      if (at.kind === 'member' || at.kind === 'variable') return;
      const [{ constraints }, sizeBytes] = [machine.state, machine.fixedSize(at.type)];
      for (const place of places) machine.journal.keep(this.uses, { place, constraints, at, sizeBytes });
    },
    called: (machine, at, values) => {
      if (this.models.accountsForWrites(at) || isFollowed(machine, at, values)) return;
      const { constraints } = machine.state;
      values.forEach((value, index) => {
        for (const place of value.kind === 'pointer' && mayWriteThrough(at, index) ? value.places : [])
          machine.journal.keep(this.uses, { place, constraints, at, sizeBytes: null });
      });
    },
  };

  requirementsIn(run: Run): StoreRequirements {
    const requirements: Requirement[] = [];
    const unbounded: number[] = [];
    run.parameters.forEach((buffer, index) => {
      const own = this.uses.filter(
        ({ place }) => buffer.kind === 'pointer' && place.object === buffer.places[0].object,
      );
      if (own.length === 0) return;
      const requirement = requirementFor(run, index + 1, own);
      if (requirement) requirements.push(requirement);
      else unbounded.push(index + 1);
    });
    return { requirements, unbounded };
  }
}

/** How far the stores reach, if the rows of constant tables decide that and no argument does. Some row then goes so far. */
function mostByTable(entry: Entry, uses: readonly Use[]): bigint | null {
  const deciding = uses
    .flatMap(({ constraints, place }) => [
      place.offsetBytes,
      ...allConstraints(constraints).map(({ term }) => term),
    ])
    .flatMap((term) => unknownsIn(term));
  const isByArgument = (unknown: Unknown): boolean =>
    unknown.derivation?.kind === 'length' || nameOfUnknown(entry, unknown) !== null;
  if (!deciding.some(({ derivation }) => derivation?.kind === 'tabled') || deciding.some(isByArgument))
    return null;
  const ends = uses.map(({ constraints, place, sizeBytes }) =>
    sharpBounds(constraints, plus(place.offsetBytes, sizeBytes ?? HUGE)),
  );
  return ends.every(isMeaningful) ? ends.map(({ max }) => max).reduce(larger) : null;
}

/** A buffer whose every store lies below one parameter has that parameter for its size. */
function requirementFor(
  { machine, definition, parameters }: Run,
  parameter: number,
  uses: readonly Use[],
): Requirement | null {
  const areWithin = (size: Term): boolean =>
    uses.every(
      ({ place: { offsetBytes }, constraints, sizeBytes }) =>
        sizeBytes !== null &&
        isNeverPositive(constraints, subtract(ZERO, offsetBytes)) &&
        isNeverPositive(constraints, plus(subtract(offsetBytes, size), sizeBytes)),
    );
  const origin = {
    ...machine.unit.tokens.position(uses[0].at.start),
    message: `${definition.entity.name} stores here`,
  };
  const isSize = (size: Value, index: number): boolean =>
    size.kind === 'integer' && definition.parameters[index].type.kind === 'integer' && areWithin(size);
  const size = parameters.findIndex(isSize) + 1;
  const tabled = size > 0 ? null : mostByTable({ definition, parameters }, uses);
  if (tabled !== null && areWithin(constant(tabled)))
    return { parameter, bytes: `${tabled}`, when: 'some-runs', origin };
  if (uses.some(({ place }) => !isConstant(place.offsetBytes))) {
    if (size > 0) return { parameter, bytes: `$${size}`, isLimit: true, origin };
    // As a terminator behind the data is, at `to[length]`.
    const last = uses.at(-1)!;
    const endBytes = plus(last.place.offsetBytes, last.sizeBytes ?? 0n);
    const amount = areWithin(endBytes) ? express(machine.unit, { definition, parameters }, endBytes) : null;
    if (!amount || amount.wraps || amount.mayDiffer) return null;
    const when = allConstraints(last.constraints).length > 0 ? 'some-arguments' : undefined;
    return { parameter, bytes: amount.text, when, origin };
  }
  const most = uses
    .map(({ place, sizeBytes }) => place.offsetBytes.constant + (sizeBytes ?? 0n))
    .reduce(larger);
  if (!areWithin(constant(most))) return null;
  return { parameter, bytes: size > 0 ? `$${size}` : `${most}`, when: 'some-arguments', origin };
}
