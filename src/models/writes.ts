// The kinds of write: for each, how many bytes a call needs and what it leaves in them.

import { withoutConversions } from '../interpreter/operands.js';
import { readBytes, targetsOf } from '../domain/memory/access.js';
import {
  type Contents,
  NO_CONTENTS,
  runOf,
  stringContents,
  terminatedUnless,
  zeros,
} from '../domain/memory/contents.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { minimum, upTo, wrap } from '../domain/integers/arithmetic.js';
import { bounds, provesAtMost } from '../domain/integers/constraints.js';
import { atLeast, between, includes, larger } from '../domain/integers/range.js';
import {
  type Term,
  type Unknown,
  ZERO,
  add,
  constant,
  plus,
  fromOutside,
  sameTerm,
} from '../domain/integers/term.js';
import type { Demand } from './accesses.js';
import type { WriteKind } from './checked-functions.js';
import { failure } from './choices.js';
import type { LibraryCall } from './library-call.js';
import { printedByAny } from './print-format.js';

export interface Effect extends Demand {
  /** What the written bytes hold, from offset 0. */
  readonly contents: Contents;
  /** The length that the call returns, or the offset of the pointer that it returns. */
  readonly resultBytes?: Term;
  /** Objects whose addresses may be among the bytes copied. */
  readonly holds?: readonly MemoryObject[];
  readonly mayWriteArguments?: boolean;
  /** It may report a failure in place of a length. */
  readonly mayFail?: boolean;
  /** 0 if the call succeeds, and 1 if it fails. */
  readonly failure?: Unknown;
}

const PATH_MAX = { linux: 4096n, darwin: 1024n, freebsd: 1024n, windows: 260n, none: 4096n };
/** The most bytes of one character in UTF-8 as glibc counts it, and in any locale. */
const MB_CUR_MAX_UTF8 = 6n;
const MB_LEN_MAX = 16n;

const SOME_TEXT: Contents = { cells: [], runs: [], isText: true };
const TEXT_OR_NOTHING: Contents = { ...SOME_TEXT, mayFail: true };

function terminated(call: LibraryCall, lengthBytes: Term, text: readonly number[] | null = null): Effect {
  const contents = stringContents(lengthBytes, call.strings.unitBytes, text);
  return {
    writtenBytes: plus(lengthBytes, call.unitBytes),
    statedBytes: null,
    contents,
    resultBytes: lengthBytes,
  };
}

/** A string that is cut to fit the count, terminator and all. A count of 0 writes nothing. */
function cutToCount(call: LibraryCall, lengthBytes: Term): Effect {
  const { machine, unitBytes } = call;
  const statedBytes = call.countBytes();
  const writtenBytes = minimum(machine, plus(lengthBytes, unitBytes), statedBytes);
  const writesAny = bounds(machine.state.constraints, statedBytes).min > 0n;
  const contents = writesAny
    ? stringContents(plus(writtenBytes, -unitBytes), call.strings.unitBytes)
    : TEXT_OR_NOTHING;
  return { writtenBytes, statedBytes, isLimitBinding: true, contents, resultBytes: lengthBytes };
}

function withFormat(call: LibraryCall, effectOf: (lengthBytes: Term) => Effect): Effect {
  const { lengthBytes, mayHoldZero, mayWriteArguments, mayFail } = printedByAny(
    call.machine,
    call.texts('format'),
    call.formatted(),
  );
  const effect = effectOf(lengthBytes);
  const runs = effect.contents.runs.filter(({ unitBytes }) => unitBytes === 0 || !mayHoldZero);
  return { ...effect, contents: { ...effect.contents, runs, isText: true }, mayWriteArguments, mayFail };
}

/** A terminated string if the call succeeds, which its result tells. */
function textUnlessFailed(call: LibraryCall, writtenBytes: Term): Pick<Effect, 'contents' | 'failure'> {
  const failed = failure(
    call.machine,
    [{ term: writtenBytes, range: atLeast(call.unitBytes) }],
    call.stream(),
  );
  // A name that does not fit may be cut with no terminator (POSIX, gethostname).
  const isText = call.signature.row.returns !== 'status';
  return {
    contents: { ...terminatedUnless(failed, writtenBytes, call.unitBytes), isText },
    failure: failed,
  };
}

function upToLimit(call: LibraryCall, statedBytes: Term): Effect {
  const { isText, returns } = call.signature.row;
  const writtenBytes = upTo(call.machine, statedBytes);
  return {
    writtenBytes,
    statedBytes,
    isLimitBinding: true,
    operandBytes: call.argument('each') && call.integer('each'),
    ...(isText && returns
      ? textUnlessFailed(call, writtenBytes)
      : { contents: isText ? TEXT_OR_NOTHING : NO_CONTENTS }),
  };
}

function line(call: LibraryCall): Effect {
  const statedBytes = call.argument('count') ? call.countBytes() : null;
  const writtenBytes = statedBytes
    ? upTo(call.machine, statedBytes)
    : fromOutside(call.anyBytes(), call.source(), 'length');
  return { writtenBytes, statedBytes, isLimitBinding: true, ...textUnlessFailed(call, writtenBytes) };
}

function fill(call: LibraryCall): Effect {
  const { machine, strings } = call;
  const writtenBytes = call.countBytes();
  const value = call.argument('value') ? call.integer('value') : ZERO;
  const range = bounds(
    machine.state.constraints,
    wrap(machine, value, { signed: false, widthBits: strings.unitBytes * 8 }),
  );
  const runs =
    range.max === 0n
      ? [zeros(ZERO, writtenBytes)]
      : includes(range, 0n)
        ? []
        : [runOf(ZERO, writtenBytes, strings.unitBytes)];
  return { writtenBytes, statedBytes: null, contents: { cells: [], runs } };
}

function paddedString(call: LibraryCall): Effect {
  const writtenBytes = call.countBytes();
  const copiedBytes = minimum(call.machine, call.stringBytes('from', true), writtenBytes);
  const runs = [runOf(ZERO, copiedBytes, call.strings.unitBytes), zeros(copiedBytes, writtenBytes)];
  return { writtenBytes, statedBytes: null, contents: { cells: [], runs }, resultBytes: copiedBytes };
}

function cutAppend(call: LibraryCall): Effect {
  const { machine } = call;
  const keptBytes = call.stringBytes('to', true);
  const effect = cutToCount(call, add(keptBytes, call.stringBytes('from')));
  const isTerminated =
    effect.statedBytes && provesAtMost(machine.state.constraints, plus(keptBytes, 1n), effect.statedBytes);
  return isTerminated ? effect : { ...effect, contents: SOME_TEXT };
}

function boundedAppend(call: LibraryCall): Effect {
  const [keptBytes, countBytes] = [call.stringBytes('to'), call.countBytes()];
  // The count is mostly what is left of the room, so the sum has a plain bound where its parts have none.
  const mostBytes = add(keptBytes, countBytes);
  const wantedBytes = add(keptBytes, call.stringBytes('from', true));
  return {
    ...terminated(call, minimum(call.machine, wantedBytes, mostBytes)),
    statedBytes: plus(mostBytes, call.unitBytes),
    operandBytes: countBytes,
  };
}

function character(call: LibraryCall): Effect {
  const { machine, signature } = call;
  const { min, max } = bounds(machine.state.constraints, call.integer('value'));
  const writtenBytes = machine.unknowns.fresh(between(1n, min >= 0n && max < 128n ? 1n : MB_LEN_MAX));
  // Those that take a state write only the character's own bytes.
  if (signature.roles.includes('_')) return { writtenBytes, statedBytes: null, contents: NO_CONTENTS };
  const statedBytes = machine.unknowns.fresh(between(MB_CUR_MAX_UTF8, MB_LEN_MAX));
  return { writtenBytes, statedBytes, isLimitBinding: true, contents: NO_CONTENTS };
}

function descriptor(call: LibraryCall): Effect {
  const { machine } = call;
  const bit = call.integer('value');
  const wordBytes = BigInt(machine.unit.target.scalars.long.sizeBytes);
  const { min, max, isMaxNamed } = bounds(machine.state.constraints, bit);
  const [least, most] = [min, max].map((end) => (larger(end, 0n) / (wordBytes * 8n) + 1n) * wordBytes);
  const writtenBytes = machine.unknowns.fresh(between(least, most, true, isMaxNamed));
  return { writtenBytes, statedBytes: null, descriptor: bit, contents: NO_CONTENTS };
}

function copiesWhole(call: LibraryCall, sizeBytes: Term): boolean {
  const to = withoutConversions(call.all('to')[0].expression).type;
  if (to.kind === 'pointer' && to.pointee.kind === 'record') return true;
  return targetsOf(call.machine.heap, call.pointer('from')).every(({ object, member }) => {
    const wholeBytes = member?.limitBytes ?? object.sizeBytes;
    return (
      wholeBytes && sameTerm(wholeBytes, sizeBytes) && !call.machine.heap.contentsOf(object).marks?.length
    );
  });
}

export const EFFECTS: Readonly<Record<Exclude<WriteKind, 'scan' | 'store'>, (call: LibraryCall) => Effect>> =
  {
    copy(call) {
      const writtenBytes = call.countBytes();
      const read = readBytes(call.machine.heap, call.pointer('from'), writtenBytes);
      // A copy of a whole struct, or of a whole array of the same size, leaves its strings as they were.
      const contents = copiesWhole(call, writtenBytes) ? { ...read.contents, isText: true } : read.contents;
      const { holds } = read;
      return { writtenBytes, statedBytes: null, contents, holds, resultBytes: writtenBytes };
    },
    fill,
    string: (call) => terminated(call, call.stringBytes('from'), call.text('from')),
    paddedString,
    cutString: (call) => cutToCount(call, call.stringBytes('from')),
    append: (call) => terminated(call, add(call.stringBytes('to'), call.stringBytes('from'))),
    cutAppend,
    boundedAppend,
    format: (call) => withFormat(call, (lengthBytes) => terminated(call, lengthBytes)),
    cutFormat: (call) => withFormat(call, (lengthBytes) => cutToCount(call, lengthBytes)),
    input: (call) => upToLimit(call, call.countBytes()),
    line,
    path: (call) => upToLimit(call, constant(PATH_MAX[call.machine.unit.target.system])),
    character,
    descriptor,
  };
