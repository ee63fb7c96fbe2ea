// Copies whose source lies in their destination, which C leaves undefined (C17 7.21.6.5p2, 7.24.2.1p2).
import { bounds } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { type Term, subtract, sameTerm, add, factorOf, isConstant, plus } from '../domain/integers/term.js';
import { targetsOf } from '../domain/memory/access.js';
import { stringBytes } from '../domain/memory/strings.js';
import type { Pointer, Value } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import { type Demand, observe } from './accesses.js';
import { LibraryCall } from './library-call.js';
import { printedStrings } from './print-format.js';

/** A source that begins further behind its destination than this is taken for another part of the buffer. */
const MAX_SHIFT_BYTES = 16n;

/** `source - destination`, if both lie in one array. */
function gapBetween({ heap }: Machine, destination: Pointer, source: Value): Term | null {
  if (source.kind !== 'pointer') return null;
  const [[to, ...otherTargets], [from, ...otherSources]] = [
    targetsOf(heap, destination),
    targetsOf(heap, source),
  ];
  if (otherTargets.length + otherSources.length > 0 || to.object !== from.object) return null;
  if (
    to.object.isNull ||
    to.object.isSummary ||
    to.member?.expression.field !== from.member?.expression.field
  )
    return null;
  const gap = subtract(from.offsetBytes, to.offsetBytes);
  return !to.member || sameTerm(gap, subtract(from.offsetInMemberBytes, to.offsetInMemberBytes)) ? gap : null;
}

/** Whether it is certain, or null if the code gives no reason to think so. */
function overlaps(call: LibraryCall, gap: Term, writtenBytes: Term, sourceBytes: Term): boolean | null {
  const { constraints } = call.machine.state;
  const isCopy = call.signature.row.kind === 'copy';
  // The two share a byte if each begins before the other ends.
  const margins = [subtract(writtenBytes, gap), add(gap, sourceBytes)];
  if (margins.some((margin) => isNeverPositive(constraints, margin))) return null;
  const { min, max } = bounds(constraints, gap);
  if (isCopy && min === 0n && max === 0n) return null;
  if (margins.every((margin) => bounds(constraints, margin).min > 0n)) return true;
  const isByRows = (isConstant(gap) && isCopy ? writtenBytes : gap).parts.some(
    ({ factor }) => factor > call.unitBytes || factor < -call.unitBytes,
  );
  const movesRestDown = gap.parts.some(({ unknown, factor }) => factorOf(writtenBytes, unknown) === -factor);
  const isShift = isCopy
    ? movesRestDown || (isConstant(gap) && writtenBytes.constant === -gap.constant)
    : min <= MAX_SHIFT_BYTES;
  return min >= 0n && !isByRows && isShift ? false : null;
}

export function observeOverlap(call: LibraryCall, { writtenBytes }: Demand): void {
  const { machine, signature } = call;
  const { kind, mayOverlap } = signature.row;
  const format = call.argument('format') && call.text('format');
  const sources = format ? printedStrings(format, call.formatted()) : call.all('from');
  for (const { expression, value } of mayOverlap ? [] : sources) {
    const gap = gapBetween(machine, call.pointer('to'), value);
    if (!gap || value.kind !== 'pointer') continue;
    const sourceBytes =
      kind === 'copy'
        ? writtenBytes
        : plus(stringBytes(machine.heap, value, call.strings, expression, true), call.unitBytes);
    const isCertain = overlaps(call, gap, writtenBytes, sourceBytes);
    if (isCertain === null) continue;
    const [to] = call.all('to');
    const [from, into] = [expression, to.expression].map((each) => machine.unit.tokens.text(each));
    const message =
      from === into
        ? `reads ${from} while it writes to it`
        : `reads ${from}, which ${isCertain ? 'overlaps' : 'may overlap'} its destination ${into}`;
    const help = format
      ? 'print behind what is there already, or into another buffer'
      : 'use memmove, which allows for that';
    observe(machine, call.call, to, {
      kind: 'overlap',
      writtenBytes,
      statedBytes: null,
      signature,
      misuse: { cause: 'overlap', message, help, isCertain },
    });
  }
}
