// What a scanf format stores: for `%s`, `%[` and `%c` a width bounds a write through a pointer.

import { unknownValue } from '../domain/memory/access.js';
import { NO_CONTENTS, terminatedUnless } from '../domain/memory/contents.js';
import { writeBytes } from '../domain/memory/store.js';
import type { Value } from '../domain/memory/values.js';
import { minimum, upTo } from '../domain/integers/arithmetic.js';
import { between, exactly } from '../domain/integers/range.js';
import { type Term, constant, plus, times, fromOutside } from '../domain/integers/term.js';
import { Machine } from '../interpreter/machine.js';
import type { Argument } from '../interpreter/variadic.js';
import type { Demand } from './accesses.js';
import { failure } from './choices.js';
import type { LibraryCall } from './library-call.js';
import { holdingOutside } from './outside.js';
import { textOf } from './print-format.js';

const CONVERSION = /%(?:(\d+)\$)?(\*?)'?(\d*)(m?)(hh|ll|[hlLqjzt])?(\[\^?\]?[^\]]*\]|[^])?/g;
/** The most bytes that one wide character becomes. */
const MB_LEN_MAX = 16n;

interface ScanTarget {
  readonly argument: Argument;
  readonly demand: Demand;
  /** The size of the terminator that a successful conversion stores, or 0. */
  readonly terminatorBytes: bigint;
  /** `%n` stores how far the call has read, which the data cannot set to any number. */
  readonly isPosition?: boolean;
}

interface Scan {
  readonly targets: readonly ScanTarget[];
  /** The arguments that receive numbers. */
  readonly numbers: readonly ScanTarget[];
  /** What the call returns if every conversion succeeds. Null if the format is not known. */
  readonly conversions: number | null;
}

export function scansCharacters(format: readonly number[]): boolean {
  return [...textOf(format).matchAll(CONVERSION)].some(storesCharacters);
}

function storesCharacters([, , suppressed, , allocates, , letter = '']: RegExpMatchArray): boolean {
  return !suppressed && !allocates && /^[scSC[]/.test(letter);
}

function targetOf(
  call: LibraryCall,
  [, , , width, , size, letter]: RegExpMatchArray,
  inputBytes: Term | null,
): Omit<ScanTarget, 'argument'> {
  const { machine } = call;
  const isCharacter = /c/i.test(letter[0]);
  const unitBytes = BigInt(size === 'l' || /[SC]/.test(letter[0]) ? machine.wideString.unitBytes : 1);
  const terminatorBytes = isCharacter ? 0n : unitBytes;
  const count = width ? constant(BigInt(width)) : isCharacter ? constant(1n) : null;
  const statedBytes = count && plus(times(count, unitBytes), terminatorBytes);
  const most = count && inputBytes ? minimum(machine, count, inputBytes) : (count ?? inputBytes);
  const eachBytes = call.signature.row.unit === 'wide' && unitBytes === 1n ? MB_LEN_MAX : unitBytes;
  const storedBytes = fromOutside(
    most ? upTo(machine, times(most, eachBytes)) : call.anyBytes(),
    call.source(),
    'length',
  );
  return { demand: { writtenBytes: plus(storedBytes, terminatorBytes), statedBytes }, terminatorBytes };
}

/** The size of what a numeric conversion stores (C17 7.21.6.2p11). */
function numberBytes(
  { unit: { target } }: Machine,
  [, , , , allocates, size = '', letter = '']: RegExpMatchArray,
): number | null {
  const { scalars, sizeRank } = target;
  if (allocates || letter === 'p') return scalars.pointer.sizeBytes;
  if (/[aefg]/i.test(letter[0]))
    return scalars[size === '' ? 'float' : size === 'l' ? 'double' : 'long double'].sizeBytes;
  const ranks = new Map(
    Object.entries({ hh: 'char', h: 'short', '': 'int', l: 'long', z: sizeRank, t: sizeRank } as const),
  );
  return /[diouxXn]/.test(letter) ? scalars[ranks.get(size) ?? 'long long'].sizeBytes : null;
}

function mayTakeCharacters({ expression: { type } }: Argument): boolean {
  return (
    type.kind === 'pointer' &&
    (type.pointee.kind === 'void' ||
      (type.pointee.kind === 'integer' && (type.pointee.widthBits === 8 || type.pointee.alias === 'wchar_t')))
  );
}

/** The arguments that receive characters. If the format is not known, any character pointer may. */
export function readScan(call: LibraryCall): Scan {
  const format = call.text('format');
  const values = call.all('...');
  if (!format) {
    const unbounded = (argument: Argument): ScanTarget => ({
      argument,
      demand: { writtenBytes: call.anyBytes(), statedBytes: null },
      terminatorBytes: 0n,
    });
    return { targets: values.filter(mayTakeCharacters).map(unbounded), numbers: [], conversions: null };
  }
  const inputBytes = call.argument('from') ? call.stringBytes('from') : null;
  const targets: ScanTarget[] = [];
  const numbers: ScanTarget[] = [];
  let [next, conversions] = [0, 0];
  for (const match of textOf(format).matchAll(CONVERSION)) {
    const [, position, suppressed, , , , letter] = match;
    if (suppressed || letter === '%') continue;
    const argument = values.at(position ? Number(position) - 1 : next++);
    if (letter !== 'n') conversions++;
    if (argument && storesCharacters(match)) targets.push({ argument, ...targetOf(call, match, inputBytes) });
    const sizeBytes = letter && !storesCharacters(match) ? numberBytes(call.machine, match) : null;
    if (argument && sizeBytes)
      numbers.push({
        argument,
        demand: { writtenBytes: constant(sizeBytes), statedBytes: null },
        terminatorBytes: 0n,
        isPosition: letter === 'n',
      });
  }
  return { targets, numbers, conversions };
}

/** A conversion may fail, so a string is known to be terminated only where the result shows that none did. */
export function applyScan(call: LibraryCall, { targets, numbers, conversions }: Scan): Value {
  const { machine, call: site } = call;
  const [failed, source] = [failure(machine, [], call.stream()), call.source()];
  for (const { expression, value } of call.all('...')) {
    const target = [...targets, ...numbers].find(({ argument }) => argument.expression === expression);
    const writtenBytes = target?.demand.writtenBytes ?? null;
    const contents =
      writtenBytes && target?.terminatorBytes
        ? terminatedUnless(failed, writtenBytes, target.terminatorBytes)
        : NO_CONTENTS;
    const isText = !target || !targets.includes(target) || target.terminatorBytes > 0n;
    const written =
      writtenBytes && !target?.isPosition
        ? holdingOutside(machine, contents, writtenBytes, source)
        : contents;
    if (value.kind === 'pointer') writeBytes(machine.heap, value, writtenBytes, { ...written, isText });
  }
  if (!conversions || site.type.kind !== 'integer')
    return unknownValue(machine.heap, site.type, site, 'call');
  const all = BigInt(conversions);
  const ranges = [exactly(all), between(-1n, all - 1n)] as const;
  const values = [constant(all), machine.unknowns.fresh(ranges[1])] as const;
  return machine.unknowns.fresh(between(-1n, all), [site], { kind: 'choice', path: failed, values, ranges });
}
