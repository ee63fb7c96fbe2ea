// Library functions that are not checked, but that make, measure or search objects, or are known to leave
// them alone. A model gives null if the call does not look as it expects, and the call is then an unknown one.

import type { Call } from '../semantics/tree.js';
import { isTrackedInteger, load, store, unknownValue } from '../domain/memory/access.js';
import { stringContents, zeros } from '../domain/memory/contents.js';
import { unreachable } from '../domain/memory/heap.js';
import { joinTwo } from '../domain/memory/join.js';
import { stepBy } from '../interpreter/places.js';
import { type StringKind, stringBytes, stringText } from '../domain/memory/strings.js';
import { Event, type Pointer, type Value, mapPlaces, passThrough } from '../domain/memory/values.js';
import { convert, exactQuotient, maximum, minimum, upTo } from '../domain/integers/arithmetic.js';
import { bounds } from '../domain/integers/constraints.js';
import { anythingBut, exactly, rangeOfType } from '../domain/integers/range.js';
import {
  type Term,
  ZERO,
  constant,
  isConstant,
  plus,
  subtract,
  termOf,
  times,
} from '../domain/integers/term.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Machine } from '../interpreter/machine.js';
import { allocate, productOf } from './blocks.js';
import { mayWriteArguments } from './print-format.js';

interface Invocation {
  readonly machine: Machine;
  readonly call: Call;
  readonly name: string;
  readonly values: readonly (Value | undefined)[];
}

type Model = (invocation: Invocation) => Value | null;

export function movedBy(machine: Machine, pointer: Pointer, bytes: Term, at: Call): Pointer {
  return mapPlaces(pointer, (place) =>
    stepBy(machine, place, bytes, at, isConstant(bytes) ? 0 : Event.SteppedByVariable),
  );
}

function stringKind({ machine, name }: Invocation): StringKind {
  return name.startsWith('w') ? machine.wideString : machine.narrowString;
}

/** The bytes of the string in the first argument, cut to the second if the function has an `n` in its name. */
function measuredBytes(invocation: Invocation): Term | null {
  const { machine, call, name, values } = invocation;
  const [text, count] = values;
  const kind = stringKind(invocation);
  if (text?.kind !== 'pointer') return null;
  if (!/^(str|wcs)n/.test(name)) return stringBytes(machine.heap, text, kind, call.arguments[0]);
  if (count?.kind !== 'integer') return null;
  return minimum(
    machine,
    stringBytes(machine.heap, text, kind, call.arguments[0], true),
    times(count, BigInt(kind.unitBytes)),
  );
}

/** The size is the product of the arguments at these indexes. */
function allocator(...indexes: number[]): Model {
  return ({ machine, call, name, values }) => {
    const sizeBytes = productOf(
      machine,
      indexes.map((index) => values[index]),
    );
    if (!sizeBytes || call.type.kind !== 'pointer') return null;
    const [old] = values;
    if (old?.kind === 'pointer') for (const { object } of old.places) machine.heap.release(object, call);
    return allocate(
      machine,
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
      invocation.machine,
      invocation.call,
      plus(lengthBytes, BigInt(unitBytes)),
      stringContents(lengthBytes, unitBytes),
    )
  );
};

const length: Model = (invocation) => {
  const { machine, call } = invocation;
  const bytes = measuredBytes(invocation);
  const count = bytes && exactQuotient(bytes, BigInt(stringKind(invocation).unitBytes));
  if (!count || !isTrackedInteger(call.type)) return null;
  // The compilers know the lengths of constant strings only, so to them this one must look unknown.
  const [text] = invocation.values;
  const isHidden = isConstant(count) && text?.kind === 'pointer' && !text.places[0].object.fixedContents;
  const seen = isHidden ? termOf(machine.unknowns.create(exactly(count.constant), [call])) : count;
  return convert(machine, seen, { signed: false, widthBits: 64 }, call.type);
};

const span: Model = (invocation) => {
  const bytes =
    isTrackedInteger(invocation.call.type) && invocation.call.type.widthBits > 32
      ? measuredBytes(invocation)
      : null;
  return bytes && upTo(invocation.machine, bytes, [invocation.call]);
};

/** Where a known character stands in a known string. */
function positionInText({ machine, name, values: [text, wanted] }: Invocation): number {
  if (
    !/^strr?chr$/.test(name) ||
    text?.kind !== 'pointer' ||
    wanted?.kind !== 'integer' ||
    !isConstant(wanted)
  )
    return -1;
  const units = stringText(machine.heap, text, 1)?.concat(0) ?? [];
  return name === 'strchr'
    ? units.indexOf(Number(wanted.constant))
    : units.lastIndexOf(Number(wanted.constant));
}

const search: Model = (invocation) => {
  const { machine, call, name, values } = invocation;
  const [text, , count] = values;
  const lastBytes = name.startsWith('mem')
    ? count?.kind === 'integer'
      ? plus(count, -1n)
      : null
    : measuredBytes(invocation);
  if (text?.kind !== 'pointer' || !lastBytes || call.type.kind !== 'pointer') return null;
  const position = positionInText(invocation);
  const offsetBytes = position >= 0 ? constant(position) : upTo(machine, maximum(machine, lastBytes, ZERO));
  const found = { ...movedBy(machine, text, offsetBytes, call), mayFail: name !== 'strchrnul' };
  return passThrough(found, 'result', call, 0);
};

const readsOnly: Model = ({ machine, call }) =>
  call.type.kind === 'pointer' ? null : unknownValue(machine.heap, call.type, call, 'call');

/** A stream other than the standard ones may be backed by the program's own memory. */
function printer(formatIndex: number | null, streamIndex: number | null): Model {
  return (invocation) => {
    const { machine, call, values } = invocation;
    const format = formatIndex === null ? undefined : values[formatIndex];
    if (
      formatIndex !== null &&
      (format?.kind !== 'pointer' || mayWriteArguments(stringText(machine.heap, format, 1)))
    )
      return null;
    const stream = streamIndex === null ? undefined : call.arguments.at(streamIndex);
    const named = stream && withoutConversions(stream);
    if (named && !(named.kind === 'variable' && /^std(out|err)$/.test(named.variable.name)))
      machine.heap.clobber();
    return readsOnly(invocation);
  };
}

const ends: Model = ({ machine, call }) => {
  machine.state = unreachable();
  return unknownValue(machine.heap, call.type, call, 'call');
};

const absolute: Model = ({ machine, call, values: [value] }) => {
  if (value?.kind !== 'integer' || !isTrackedInteger(call.type)) return null;
  const mayOverflow = bounds(machine.state.constraints, value).min <= rangeOfType(call.type).min;
  return mayOverflow
    ? unknownValue(machine.heap, call.type, call, 'call')
    : maximum(machine, value, subtract(ZERO, value));
};

const alignedBlock: Model = ({ machine, call, values: [where, , sizeBytes] }) => {
  const type = call.arguments.at(0)?.type;
  if (where?.kind !== 'pointer' || sizeBytes?.kind !== 'integer' || type?.kind !== 'pointer') return null;
  const result = unknownValue(machine.heap, call.type, call, 'call');
  // On failure the old pointer stays, so this is the block only if the result is 0.
  load(machine.heap, where, type.pointee, machine.fixedSize(type.pointee), call);
  const failed = machine.state.copy();
  store(
    machine.heap,
    where,
    allocate(machine, call, sizeBytes),
    type.pointee,
    machine.fixedSize(type.pointee),
    call,
  );
  if (result.kind === 'integer')
    machine.state = joinTwo(
      machine.heap,
      machine.state.assume(result, exactly(0n)),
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
