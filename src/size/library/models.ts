// Library functions that are not checked, but that make, measure or search objects, or are known to leave
// them alone. A model gives null if the call does not look as it expects, and the call is then an unknown one.

import type { Call } from '../../semantics/tree.js';
import { isTrackedInteger, load, store, unknownValue } from '../memory/access.js';
import { stringContents, zeros } from '../memory/contents.js';
import { unreachable } from '../memory/heap.js';
import { joinTwo } from '../memory/join.js';
import { stepBy } from '../memory/places.js';
import { type StringKind, stringBytes, stringText } from '../memory/strings.js';
import { Event, type Pointer, type Value, mapPlaces, passThrough } from '../memory/values.js';
import { convert, exactQuotient, maximum, minimum, upTo } from '../numbers/arithmetic.js';
import { bounds } from '../numbers/knowledge.js';
import { anythingBut, exactly, rangeOfType } from '../numbers/range.js';
import { type Term, ZERO, constant, isConstant, plus, subtract, termOf, times } from '../numbers/term.js';
import { withoutConversions } from '../walk/operands.js';
import type { Walk } from '../walk/walk.js';
import { allocate, productOf } from './blocks.js';
import { mayWriteArguments } from './print-format.js';

interface Invocation {
  readonly walk: Walk;
  readonly call: Call;
  readonly name: string;
  readonly values: readonly (Value | undefined)[];
}

type Model = (invocation: Invocation) => Value | null;

export function movedBy(walk: Walk, pointer: Pointer, bytes: Term, at: Call): Pointer {
  return mapPlaces(pointer, (place) =>
    stepBy(walk, place, bytes, at, isConstant(bytes) ? 0 : Event.SteppedByVariable),
  );
}

function stringKind({ walk, name }: Invocation): StringKind {
  return name.startsWith('w') ? walk.wideString : walk.narrowString;
}

/** The bytes of the string in the first argument, cut to the second if the function has an `n` in its name. */
function measuredBytes(invocation: Invocation): Term | null {
  const { walk, call, name, values } = invocation;
  const [text, count] = values;
  const kind = stringKind(invocation);
  if (text?.kind !== 'pointer') return null;
  if (!/^(str|wcs)n/.test(name)) return stringBytes(walk, text, kind, call.arguments[0]);
  if (count?.kind !== 'integer') return null;
  return minimum(
    walk,
    stringBytes(walk, text, kind, call.arguments[0], true),
    times(count, BigInt(kind.unitBytes)),
  );
}

/** The size is the product of the arguments at these indexes. */
function allocator(...indexes: number[]): Model {
  return ({ walk, call, name, values }) => {
    const sizeBytes = productOf(
      walk,
      indexes.map((index) => values[index]),
    );
    if (!sizeBytes || call.type.kind !== 'pointer') return null;
    const [old] = values;
    if (old?.kind === 'pointer') for (const { object } of old.places) walk.release(object, call);
    return allocate(
      walk,
      call,
      sizeBytes,
      name === 'calloc' ? { cells: [], runs: [zeros(ZERO, sizeBytes)] } : undefined,
    );
  };
}

const duplicate: Model = (invocation) => {
  const lengthBytes = invocation.call.type.kind === 'pointer' ? measuredBytes(invocation) : null;
  const { unitBytes } = stringKind(invocation);
  return (
    lengthBytes &&
    allocate(
      invocation.walk,
      invocation.call,
      plus(lengthBytes, BigInt(unitBytes)),
      stringContents(lengthBytes, unitBytes),
    )
  );
};

const length: Model = (invocation) => {
  const { walk, call } = invocation;
  const bytes = measuredBytes(invocation);
  const count = bytes && exactQuotient(bytes, BigInt(stringKind(invocation).unitBytes));
  if (!count || !isTrackedInteger(call.type)) return null;
  // The compilers know the lengths of constant strings only, so to them this one must look unknown.
  const [text] = invocation.values;
  const isHidden = isConstant(count) && text?.kind === 'pointer' && !text.places[0].object.fixedContents;
  const seen = isHidden ? termOf(walk.unknowns.create(exactly(count.constant), [call])) : count;
  return convert(walk, seen, { signed: false, widthBits: 64 }, call.type);
};

const span: Model = (invocation) => {
  const bytes =
    isTrackedInteger(invocation.call.type) && invocation.call.type.widthBits > 32
      ? measuredBytes(invocation)
      : null;
  return bytes && upTo(invocation.walk, bytes, [invocation.call]);
};

/** Where a known character stands in a known string. */
function positionInText({ walk, name, values: [text, wanted] }: Invocation): number {
  if (
    !/^strr?chr$/.test(name) ||
    text?.kind !== 'pointer' ||
    wanted?.kind !== 'integer' ||
    !isConstant(wanted)
  )
    return -1;
  const units = stringText(walk, text, 1)?.concat(0) ?? [];
  return name === 'strchr'
    ? units.indexOf(Number(wanted.constant))
    : units.lastIndexOf(Number(wanted.constant));
}

const search: Model = (invocation) => {
  const { walk, call, name, values } = invocation;
  const [text, , count] = values;
  const lastBytes = name.startsWith('mem')
    ? count?.kind === 'integer'
      ? plus(count, -1n)
      : null
    : measuredBytes(invocation);
  if (text?.kind !== 'pointer' || !lastBytes || call.type.kind !== 'pointer') return null;
  const position = positionInText(invocation);
  const offsetBytes = position >= 0 ? constant(position) : upTo(walk, maximum(walk, lastBytes, ZERO));
  const found = { ...movedBy(walk, text, offsetBytes, call), mayFail: name !== 'strchrnul' };
  return passThrough(found, 'result', call, 0);
};

const readsOnly: Model = ({ walk, call }) =>
  call.type.kind === 'pointer' ? null : unknownValue(walk, call.type, call, 'call');

/** A stream other than the standard ones may be backed by the program's own memory. */
function printer(formatIndex: number | null, streamIndex: number | null): Model {
  return (invocation) => {
    const { walk, call, values } = invocation;
    const format = formatIndex === null ? undefined : values[formatIndex];
    if (
      formatIndex !== null &&
      (format?.kind !== 'pointer' || mayWriteArguments(stringText(walk, format, 1)))
    )
      return null;
    const stream = streamIndex === null ? undefined : call.arguments.at(streamIndex);
    const named = stream && withoutConversions(stream);
    if (named && !(named.kind === 'variable' && /^std(out|err)$/.test(named.variable.name))) walk.clobber();
    return readsOnly(invocation);
  };
}

const ends: Model = ({ walk, call }) => {
  walk.state = unreachable();
  return unknownValue(walk, call.type, call, 'call');
};

const absolute: Model = ({ walk, call, values: [value] }) => {
  if (value?.kind !== 'integer' || !isTrackedInteger(call.type)) return null;
  const mayOverflow = bounds(walk.state.knowledge, value).min <= rangeOfType(call.type).min;
  return mayOverflow
    ? unknownValue(walk, call.type, call, 'call')
    : maximum(walk, value, subtract(ZERO, value));
};

const alignedBlock: Model = ({ walk, call, values: [where, , sizeBytes] }) => {
  const type = call.arguments.at(0)?.type;
  if (where?.kind !== 'pointer' || sizeBytes?.kind !== 'integer' || type?.kind !== 'pointer') return null;
  const result = unknownValue(walk, call.type, call, 'call');
  // On failure the old pointer stays, so this is the block only if the result is 0.
  load(walk, where, type.pointee, walk.fixedSize(type.pointee), call);
  const failed = walk.state.copy();
  store(walk, where, allocate(walk, call, sizeBytes), type.pointee, walk.fixedSize(type.pointee), call);
  if (result.kind === 'integer')
    walk.state = joinTwo(
      walk,
      walk.state.assume(result, exactly(0n)),
      failed.assume(result, anythingBut(0n)),
    );
  return result;
};

// prettier-ignore
const ROWS: readonly (readonly [names: string, model: Model])[] = [
  ['malloc valloc alloca alloca_with_align _alloca', allocator(0)],
  ['calloc', allocator(0, 1)],
  ['realloc aligned_alloc memalign', allocator(1)],
  ['reallocarray', allocator(1, 2)],
  ['posix_memalign', alignedBlock],
  ['strdup strndup wcsdup', duplicate],
  ['strlen strnlen wcslen wcsnlen', length],
  ['strspn strcspn', span],
  ['strchr strrchr strchrnul strstr strcasestr strpbrk memchr memrchr', search],
  ['free strcmp strncmp strcasecmp strncasecmp strcoll memcmp bcmp wcscmp wcsncmp wmemcmp', readsOnly],
  ['atoi atol atoll atof toupper tolower htons htonl ntohs ntohl rand random getchar va_end', readsOnly],
  ['bswap16 bswap32 bswap64 clz clzl clzll ctz ctzl ctzll popcount popcountl popcountll prefetch', readsOnly],
  ['puts putchar perror', printer(null, null)],
  ['printf', printer(0, null)],
  ['__printf_chk', printer(1, null)],
  ['fprintf', printer(1, 0)],
  ['__fprintf_chk', printer(2, 0)],
  ['fputs fputc putc fwrite fflush', printer(null, -1)],
  ['abs labs llabs', absolute],
  ['expect expect_with_probability assume_aligned', ({ call, values: [value] }) => (call.entity?.name.startsWith('__builtin_') && value) || null],
  ['abort exit _exit _Exit quick_exit', ends],
  ['unreachable trap', (invocation) => (invocation.call.entity?.name.startsWith('__builtin_') ? ends(invocation) : null)],
];

export const MODELS: ReadonlyMap<string, Model> = new Map(
  ROWS.flatMap(([names, model]) => names.split(' ').map((name): [string, Model] => [name, model])),
);
