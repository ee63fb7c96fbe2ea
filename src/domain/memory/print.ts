// Pointers, contents and states as text, for debugging. An unknown is `v` and its number.

import { valuesOf } from '../id-map.js';
import { printConstraint, rangeOfUnknown } from '../integers/constraints.js';
import { printRange } from '../integers/range.js';
import { plus, printTerm, type Term, termOf, type Unknown } from '../integers/term.js';
import { type Cell, type Contents, NO_CONTENTS, type Run } from './contents.js';
import type { State } from './heap.js';
import { printMark } from './marks.js';
import type { MemoryObject } from './objects.js';
import type { Place, Pointer, Value } from './values.js';

/** Remembers the unknowns that it has named, so that a state can end with what is known of each. */
export class Printer {
  private readonly named = new Set<Unknown>();

  private term(term: Term): string {
    for (const { unknown } of term.parts) this.named.add(unknown);
    return printTerm(term);
  }

  private object({ origin, id }: MemoryObject): string {
    if (origin.kind === 'variable') return origin.variable.name;
    return origin.kind === 'null'
      ? 'null'
      : `${origin.kind === 'block' ? origin.allocator : origin.kind}#${id}`;
  }

  private place({ object, offsetBytes, member, offsetInMemberBytes, guards }: Place): string {
    const inMember = member ? ` (${member.expression.field.name} + ${this.term(offsetInMemberBytes)})` : '';
    const where = object.isNull ? 'null' : `&${this.object(object)} + ${this.term(offsetBytes)}${inMember}`;
    const tests = guards.map(({ path, side }) => `${this.term(termOf(path))} = ${side}`);
    return tests.length > 0 ? `${where} if ${tests.join(' and ')}` : where;
  }

  pointer({ places, mayFail }: Pointer): string {
    return [...places.map((place) => this.place(place)), ...(mayFail ? ['null'] : [])].join(' | ');
  }

  value(value: Value): string {
    if (value.kind === 'integer') return this.term(value);
    if (value.kind === 'pointer') return this.pointer(value);
    return value.kind === 'bytes' ? `{ ${this.contents(value.contents)} }` : '?';
  }

  private cell({ offsetBytes, sizeBytes, value, bitField }: Cell): string {
    const bytes = `${this.term(offsetBytes)}..${this.term(plus(offsetBytes, sizeBytes))}`;
    return `${bytes}${bitField ? ` ${bitField.name}` : ''} = ${this.value(value)}`;
  }

  private run({ startBytes, endBytes, unitBytes }: Run): string {
    const kind =
      unitBytes === 0 ? 'zero' : unitBytes === 1 ? 'not zero' : `not zero in units of ${unitBytes}`;
    return `${this.term(startBytes)}..${this.term(endBytes)} ${kind}`;
  }

  contents({ cells, runs, marks = [] }: Contents): string {
    return [
      ...cells.map((cell) => this.cell(cell)),
      ...runs.map((run) => this.run(run)),
      ...marks.map(printMark),
    ].join(', ');
  }

  /** One line for each object of which something is known, each unknown that those name, and each relation. */
  state(state: State): string[] {
    if (!state.isReachable) return ['unreachable'];
    const { constraints } = state;
    const objects = valuesOf(state.memory)
      .filter((stored) => state.current(stored) !== NO_CONTENTS && !stored.object.hasEnded)
      .sort((a, b) => a.object.id - b.object.id)
      .map((stored) => {
        const { sizeBytes } = stored.object;
        return `${this.object(stored.object)}[${sizeBytes ? this.term(sizeBytes) : '?'}]: ${this.contents(state.current(stored))}`;
      });
    for (const { term } of constraints.relations) this.term(term);
    const unknowns = [...this.named]
      .sort((a, b) => a.id - b.id)
      .map((unknown) => {
        const remarks = [unknown.derivation?.kind, unknown.outside?.source.noun].filter(Boolean).join(', ');
        return `v${unknown.id} in ${printRange(rangeOfUnknown(constraints, unknown))}${remarks && ` (${remarks})`}`;
      });
    return [...objects, ...unknowns, ...constraints.relations.map(printConstraint)];
  }
}
