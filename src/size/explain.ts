// Tells in a few lines how a size came about: the object, each step, and the rule that decided.

import type { QueryObservation } from '../interpreter/journal.js';
import type { TokenRange } from '../preprocess/tokens.js';
import type { Unit } from '../semantics/unit.js';
import type { Remark } from '../source/diagnostic.js';
import { amountOf, bytesOf, nameOfObject, quote } from './describe.js';
import type { Loss, MemoryObject } from '../domain/memory/objects.js';
import {
  type Candidate,
  type Place,
  type Reach,
  type Step,
  candidatesOf,
  stepsTo,
} from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { subtract, ZERO } from '../domain/integers/term.js';
import { ALL_TYPES, loosest, sizeAt } from '../domain/memory/room.js';
import { rangeOfName } from '../interpreter/variables.js';

const MAX_STEPS_TOLD = 8;

/** Where the trail was lost, and what would restore it. `name` is the expression that gave the pointer. */
const LOSSES: Readonly<Record<Loss, (name: string) => string>> = {
  parameter: (name) =>
    `${name} is a parameter, and not every caller is known; make the function static, or give it an access attribute`,
  call: (name) =>
    `${name} returns a pointer to an unknown object; give it an alloc_size attribute, or name the whole program with -p`,
  memory: (name) =>
    `${name} is read from memory that this function did not fill; pass the size along with the pointer`,
  shared: (name) =>
    `${name} may have been changed by other code; make it const, or keep a copy in a local whose address is not taken`,
  unset: (name) => `${name} has no known value on some path that leads here; give it one`,
  volatile: (name) => `${name} is volatile, so it may hold anything; keep a copy in a plain local`,
  integer: (name) => `${name} makes a pointer from an integer; do the arithmetic on a char pointer`,
  loop: () => 'the pointer leads to a different object in each turn of this loop',
  many: () => 'the pointer has too many possible targets to follow',
  unread: (name) => `${name} depends on code that could not be read; supply the missing header`,
  unmodelled: (name) => `${name} is a construct that objsize does not follow`,
};

const REACHES: Readonly<Record<Reach, string>> = {
  declared: 'the innermost member ends at its declared size (rule 1)',
  strict: 'its bound does not count as flexible at this --strict-flex-arrays level, so it holds (rule 3)',
  storage:
    'as a trailing array, or a last member that ends in one, it reaches to the end of its storage (rule 2)',
  union: 'as a trailing array it reaches to the end of the union (rule 2)',
  attribute: 'it is marked as over-allocated, so it reaches to the end of the object (rule 4)',
  counted: 'its counted_by counter gives its length',
};

class Story {
  readonly remarks: Remark[] = [];

  constructor(private readonly unit: Unit) {}

  tell({ start }: TokenRange, message: string): void {
    const remark = { ...this.unit.tokens.position(start), message };
    const isTold = this.remarks.some((told) => told.line === remark.line && told.message === message);
    if (!isTold) this.remarks.push(remark);
  }

  private origin({ place: { object }, constraints }: Candidate, site: TokenRange): void {
    const { origin, sizeBytes, at } = object;
    const name = nameOfObject(this.unit, object);
    if (origin.kind === 'null') this.tell(site, 'the pointer is null, which has no size (rule 6)');
    else if (origin.kind === 'unknown' && origin.capacity?.counter === null)
      this.tell(at, `${quote(this.unit, at)} has the size that every store in the program gives it`);
    else if (origin.kind === 'unknown' && origin.capacity) {
      const { counter, isInferred } = origin.capacity;
      const ground = isInferred
        ? 'every store in the program keeps the two in step'
        : 'its counted_by attribute says';
      this.tell(
        at,
        `${quote(this.unit, at)} has room for as many elements as ${counter} counts, as ${ground}`,
      );
    } else if (sizeBytes) this.tell(at, `${name} has ${bytesOf(this.unit, constraints, sizeBytes)}`);
    else if (origin.kind === 'unknown') this.loss(origin.loss, at, origin.holder);
    else this.tell(at, `${name} is incomplete here, and only its definition knows its size (rule 6)`);
  }

  private loss(loss: Loss, at: TokenRange, holder: MemoryObject | null): void {
    if (loss === 'shared' && holder?.escapeSite)
      this.tell(holder.escapeSite, `the address of ${nameOfObject(this.unit, holder)} escapes here`);
    this.tell(at, LOSSES[loss](quote(this.unit, at)));
  }

  private step(place: Place, step: Step, { constraints }: Candidate): string | null {
    const text = quote(this.unit, step.at);
    const distance = subtract(place.offsetBytes, step.from.offsetBytes);
    const isBack = sharpBounds(constraints, distance).max < 0n;
    const leaves =
      step.from.member && !place.member ? ', out of its member, so the whole object counts (rule 1)' : '';
    switch (step.kind) {
      case 'member':
        return `${text} starts at offset ${amountOf(this.unit, constraints, place.offsetBytes) ?? 'unknown'}`;
      case 'step':
        return `${text} moves ${bytesOf(this.unit, constraints, isBack ? subtract(ZERO, distance) : distance)}${isBack ? ' back' : ''}${leaves}`;
      case 'cast':
        return leaves ? `${text} is a cast${leaves}` : null;
      case 'argument':
      case 'carried':
        return `${text} is passed to a helper`;
      case 'result':
        return `${text} returns it`;
      case 'join':
        return step.other ? 'paths on which it has different offsets meet after this' : null;
      case 'loop':
        return 'this loop moves it any number of times';
      default:
        return null;
    }
  }

  private steps(candidate: Candidate): void {
    const told: [TokenRange, string][] = [];
    let place = candidate.place;
    for (const step of stepsTo(place)) {
      const message = this.step(place, step, candidate);
      if (message && message !== told.at(-1)?.[1]) told.push([step.at, message]);
      place = step.from;
      if (told.length > MAX_STEPS_TOLD) break;
    }
    if (told.length > MAX_STEPS_TOLD) told[MAX_STEPS_TOLD][1] = 'earlier steps lead here';
    for (const [at, message] of told.reverse()) this.tell(at, message);
  }

  place(candidate: Candidate, site: TokenRange): void {
    this.origin(candidate, site);
    this.steps(candidate);
    const { member, object } = candidate.place;
    if (!member) {
      if (object.sizeBytes)
        this.tell(site, 'no member encloses the pointer, so every type counts to the end of the object');
      return;
    }
    const extent = member.limitBytes
      ? `has ${bytesOf(this.unit, candidate.constraints, member.limitBytes)}`
      : 'has no end of its own';
    const rule =
      member.reach === 'declared' && !object.sizeBytes
        ? 'behind an unknown pointer a member has its declared size (rule 5)'
        : REACHES[member.reach];
    this.tell(
      rangeOfName(member.expression.field),
      `${quote(this.unit, member.expression)} ${extent}: ${rule}`,
    );
  }
}

/** `observations` is null if the function could not be followed. */
export function explain(
  unit: Unit,
  site: TokenRange,
  observations: readonly QueryObservation[] | null,
): Remark[] {
  const story = new Story(unit);
  if (!observations) story.tell(site, 'the function is too costly to follow; split it');
  else if (observations.length === 0) story.tell(site, 'this point cannot be reached');
  else if (observations.some(({ pointer }) => !pointer))
    story.tell(
      site,
      'the operand has side effects, so it is not evaluated (rule 6); assign it to a variable first',
    );
  const candidates = (observations ?? []).flatMap(({ pointer, constraints }) =>
    pointer ? candidatesOf(pointer, constraints) : [],
  );
  // Only the targets that decide one of the four sizes are told.
  const deciding = ALL_TYPES.flatMap((type) => {
    const sizes = candidates.map((candidate) => sizeAt(candidate, type));
    return candidates.at(sizes.indexOf(loosest(sizes, type))) ?? [];
  });
  for (const candidate of new Set(deciding)) story.place(candidate, site);
  if (candidates.length > 1)
    story.tell(
      site,
      'of several possible targets, types 0 and 1 take the largest and types 2 and 3 the smallest (rule 6)',
    );
  return story.remarks;
}
