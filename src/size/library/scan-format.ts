// What a scanf format stores: for `%s`, `%[` and `%c` a width bounds a write through a pointer.

import { writeBytes } from '../memory/access.js';
import { NO_CONTENTS } from '../memory/contents.js';
import { minimum, upTo } from '../numbers/arithmetic.js';
import { type Term, constant, plus, times } from '../numbers/term.js';
import type { Argument, LibraryCall } from './library-call.js';
import { textOf } from './print-format.js';
import type { Demand } from './writes.js';

const CONVERSION = /%(?:(\d+)\$)?(\*?)'?(\d*)(m?)(hh|ll|[hlLqjzt])?(\[\^?\]?[^\]]*\]|[^])?/g;
/** The most bytes that one wide character becomes. */
const MB_LEN_MAX = 16n;

export interface ScanTarget {
  readonly argument: Argument;
  readonly demand: Demand;
}

export function scansCharacters(format: readonly number[]): boolean {
  return [...textOf(format).matchAll(CONVERSION)].some(storesCharacters);
}

function storesCharacters([, , suppressed, , allocates, , letter = '']: RegExpMatchArray): boolean {
  return !suppressed && !allocates && /^[scSC[]/.test(letter);
}

function demandOf(
  call: LibraryCall,
  [, , , width, , size, letter]: RegExpMatchArray,
  inputBytes: Term | null,
): Demand {
  const { walk } = call;
  const isCharacter = /c/i.test(letter[0]);
  const unitBytes = BigInt(size === 'l' || /[SC]/.test(letter[0]) ? walk.wideString.unitBytes : 1);
  const terminatorBytes = isCharacter ? 0n : unitBytes;
  const count = width ? constant(BigInt(width)) : isCharacter ? constant(1n) : null;
  const statedBytes = count && plus(times(count, unitBytes), terminatorBytes);
  const most = count && inputBytes ? minimum(walk, count, inputBytes) : (count ?? inputBytes);
  const eachBytes = call.signature.row.unit === 'wide' && unitBytes === 1n ? MB_LEN_MAX : unitBytes;
  const storedBytes = most ? upTo(walk, times(most, eachBytes)) : call.anyBytes();
  return { writtenBytes: plus(storedBytes, terminatorBytes), statedBytes, isLimitBinding: false };
}

function mayTakeCharacters({ expression: { type } }: Argument): boolean {
  return (
    type.kind === 'pointer' &&
    (type.pointee.kind === 'void' ||
      (type.pointee.kind === 'integer' && (type.pointee.widthBits === 8 || type.pointee.alias === 'wchar_t')))
  );
}

/** The arguments that receive characters. If the format is not known, any character pointer may. */
export function scanTargets(call: LibraryCall): ScanTarget[] {
  const format = call.text('format');
  const values = call.all('...');
  if (!format)
    return values
      .filter(mayTakeCharacters)
      .map((argument) => ({ argument, demand: { writtenBytes: call.anyBytes(), statedBytes: null } }));
  const inputBytes = call.argument('from') ? call.stringBytes('from') : null;
  const targets: ScanTarget[] = [];
  let next = 0;
  for (const match of textOf(format).matchAll(CONVERSION)) {
    const [, position, suppressed, , , , letter] = match;
    const argument =
      suppressed || letter === '%' ? undefined : values[position ? Number(position) - 1 : next++];
    if (argument && storesCharacters(match))
      targets.push({ argument, demand: demandOf(call, match, inputBytes) });
  }
  return targets;
}

/** A conversion may fail, so nothing is known of what any argument then holds. */
export function forgetScanned(call: LibraryCall): void {
  for (const { value } of call.all('...'))
    if (value.kind === 'pointer') writeBytes(call.walk, value, null, NO_CONTENTS);
}
