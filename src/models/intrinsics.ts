// Library functions whose effect no row can say, as it depends on what strings hold. Each gives null if the
// call does not look as it expects, and the call is then an unknown one.

import { sourceAt, passedOn } from '../domain/integers/source.js';
import type { Input } from '../domain/memory/objects.js';
import { store } from '../domain/memory/store.js';
import { callUnknown } from '../interpreter/calls.js';
import type { Call } from '../semantics/tree.js';
import { isTrackedInteger, load, unknownValue, targetsOf } from '../domain/memory/access.js';
import { stringContents } from '../domain/memory/contents.js';
import { unreachable } from '../domain/memory/heap.js';
import { joinTwo } from '../domain/memory/join.js';
import { stepBy } from '../interpreter/places.js';
import { type StringKind, stringBytes, stringText } from '../domain/memory/strings.js';
import {
  Event,
  type Pointer,
  type Value,
  mapPlaces,
  passThrough,
  constraintsAt,
} from '../domain/memory/values.js';
import { convert, exactQuotient, maximum, minimum, upTo } from '../domain/integers/arithmetic.js';
import { bounds } from '../domain/integers/constraints.js';
import {
  anythingBut,
  exactly,
  rangeOfType,
  intersect,
  between,
  atLeast,
  smaller,
} from '../domain/integers/range.js';
import {
  type Term,
  ZERO,
  constant,
  isConstant,
  plus,
  subtract,
  termOf,
  times,
  sourceOf,
  sameTerm,
  keyOf,
  add,
  fromOutside,
} from '../domain/integers/term.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Machine } from '../interpreter/machine.js';
import { type Invocation, argumentsAfter } from './amounts.js';
import { valueOfResult } from './apply.js';
import { allocate } from './blocks.js';
import { CHARACTER_CLASSES, classByCall } from './character-classes.js';
import { checkedArithmetic } from './checked-arithmetic.js';
import { zeroOrNot } from './choices.js';
import { byName } from './model.js';
import { chosenUpTo, sourceIn, mostSupplied } from './outside.js';
import { mayWriteArguments, textOf, printed } from './print-format.js';

type Intrinsic = (invocation: Invocation) => Value | null;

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
  machine.heap.keepInView(text.places[0].object);
  if (!/^(str|wcs)n/.test(name)) return stringBytes(machine.heap, text, kind, call.arguments[0]);
  if (count?.kind !== 'integer') return null;
  return minimum(
    machine,
    stringBytes(machine.heap, text, kind, call.arguments[0], true),
    times(count, BigInt(kind.unitBytes)),
  );
}

const duplicate: Intrinsic = (invocation) => {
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

/** A read through null does not come back, so afterwards the pointer has its other place. */
function ruleOutNull({ heap, state }: Machine, pointer: Value | undefined): void {
  const targets = pointer?.kind === 'pointer' && pointer.places.length > 1 ? targetsOf(heap, pointer) : [];
  if (targets.length === 1)
    state.constraints = constraintsAt(targets[0], state.constraints) ?? state.constraints;
}

const length: Intrinsic = (invocation) => {
  const { machine, call, name } = invocation;
  if (!name.endsWith('nlen')) ruleOutNull(machine, invocation.values[0]);
  const bytes = measuredBytes(invocation);
  const count = bytes && exactQuotient(bytes, BigInt(stringKind(invocation).unitBytes));
  if (!count || !isTrackedInteger(call.type)) return null;
  // The compilers know the lengths of constant strings only, so to them this one must look unknown.
  const [text] = invocation.values;
  const isHidden = isConstant(count) && text?.kind === 'pointer' && !text.places[0].object.fixedContents;
  const seen = isHidden ? termOf(machine.unknowns.create(exactly(count.constant), [call])) : count;
  return convert(machine, seen, { signed: false, widthBits: 64 }, call.type);
};

const span: Intrinsic = (invocation) => {
  const bytes =
    isTrackedInteger(invocation.call.type) && invocation.call.type.widthBits > 32
      ? measuredBytes(invocation)
      : null;
  return bytes && chosenUpTo(invocation.machine, bytes, sourceOf(bytes), [invocation.call]);
};

/** Where a known character or string stands in a known string: -1 if it does not, and null if that is not known. */
function positionInText({ machine, name, values: [text, wanted] }: Invocation): number | null {
  const units = text?.kind === 'pointer' ? stringText(machine.heap, text, 1) : null;
  if (units && name === 'strstr' && wanted?.kind === 'pointer') {
    const part = stringText(machine.heap, wanted, 1);
    return part && textOf(units).indexOf(textOf(part));
  }
  if (!units || !/^strr?chr$/.test(name) || wanted?.kind !== 'integer' || !isConstant(wanted)) return null;
  const unit = Number(BigInt.asUintN(8, wanted.constant));
  const all = [...units.map((each) => each & 0xff), 0];
  return name === 'strchr' ? all.indexOf(unit) : all.lastIndexOf(unit);
}

/** Whether what a search finds, if anything, is one of the string's characters and not its end. */
function missesTerminator({ machine, name, values: [, wanted] }: Invocation): boolean {
  if (wanted?.kind === 'pointer') return name === 'strpbrk' || !!stringText(machine.heap, wanted, 1)?.length;
  return (
    /^strr?chr$/.test(name) &&
    wanted?.kind === 'integer' &&
    isConstant(wanted) &&
    BigInt.asUintN(8, wanted.constant) !== 0n
  );
}

const search: Intrinsic = (invocation) => {
  const { machine, call, name, values } = invocation;
  const [text, , count] = values;
  const lastBytes = name.startsWith('mem')
    ? count?.kind === 'integer'
      ? plus(count, -1n)
      : null
    : measuredBytes(invocation);
  if (text?.kind !== 'pointer' || !lastBytes || call.type.kind !== 'pointer') return null;
  const [position, wanted] = [positionInText(invocation), values[1]];
  const seeksEnd = /^(strr?|rawmem)chr/.test(name) && wanted?.kind === 'integer' && sameTerm(wanted, ZERO);
  // In an array that is only taken to be terminated, the last character may be the one that is found.
  const hasTrueLength = isConstant(lastBytes) || text.places.every(({ object }) => !object.sizeBytes);
  const findsCharacter = !name.startsWith('mem') && missesTerminator(invocation);
  const isBeforeEnd = hasTrueLength && findsCharacter;
  if (position === -1 || (isBeforeEnd && bounds(machine.state.constraints, lastBytes).max <= 0n))
    return machine.heap.nullPointer;
  // `rawmemchr` does not stop at a terminator unless it seeks one.
  if (name === 'rawmemchr' && !seeksEnd) return null;
  const offsetBytes =
    position !== null
      ? constant(position)
      : seeksEnd
        ? lastBytes
        : chosenUpTo(
            machine,
            isBeforeEnd ? plus(lastBytes, -1n) : maximum(machine, lastBytes, ZERO),
            sourceIn(machine, text),
          );
  const mayFail = name !== 'strchrnul' && position === null && !seeksEnd;
  return passThrough(
    { ...movedBy(machine, text, offsetBytes, call), mayFail },
    'result',
    call,
    mayFail ? Event.Searched | (findsCharacter ? Event.FoundCharacter : 0) : 0,
  );
};

/** Two known texts give their order. Else the same strings give the same result, and equal ones have one length. */
const comparison: Intrinsic = ({ machine, call, name, values }) => {
  const { heap, state } = machine;
  const { type } = call;
  if (values.length !== 2 || !values.every((value) => value.kind === 'pointer') || !isTrackedInteger(type))
    return null;
  const [a, b] = values.map((value) => (name === 'strcmp' ? stringText(heap, value, 1) : null));
  if (a && b)
    return textOf(a) === textOf(b)
      ? ZERO
      : machine.unknowns.fresh(intersect(rangeOfType(type), anythingBut(0n)) ?? rangeOfType(type));
  const make = (): Term => {
    if (!values.some((value) => sourceIn(machine, value)))
      return machine.unknowns.fresh(rangeOfType(type), [call]);
    const [first, second] = values.map((value, i) =>
      stringBytes(heap, value, machine.narrowString, call.arguments[i]),
    );
    return (
      zeroOrNot(machine, rangeOfType(type), [[{ term: subtract(first, second), range: exactly(0n) }], []]) ??
      ZERO
    );
  };
  const keys = values.map(({ places: [{ object, offsetBytes }, ...others] }) => {
    if (others.length > 0 || !object.hasEscaped || object.isSummary) return null;
    return `${object.origin.kind === 'string' ? machine.unit.tokens.text(object.at) : object.id}+${keyOf(offsetBytes)}`;
  });
  return keys.includes(null)
    ? make()
    : machine.unknowns.shared(`${name} ${keys.join()} ${state.clobberedAt} ${state.aliasedAt}`, make);
};

/** A string that begins with a known text is at least as long. That is worth keeping once its length is in use. */
const prefixTest: Intrinsic = ({ machine, call, values: [text, prefix, count] }) => {
  const { heap } = machine;
  if (text?.kind !== 'pointer' || prefix?.kind !== 'pointer' || count?.kind !== 'integer') return null;
  const isMeasured = heap.contentsOf(text.places[0].object).runs.some((run) => run.isMeasured);
  const known = isMeasured && isConstant(count) ? stringText(heap, prefix, 1) : null;
  if (!known || !isTrackedInteger(call.type)) return null;
  const term = stringBytes(heap, text, machine.narrowString, call.arguments[0], true);
  const range = atLeast(smaller(count.constant, BigInt(known.length)));
  return zeroOrNot(machine, rangeOfType(call.type), [[{ term, range }], []]);
};

/** `strtol` and its kin, which leave a pointer into the text. */
const parsedNumber: Intrinsic = (invocation) => {
  const { machine, call, values } = invocation;
  const [text, end] = values;
  const type = call.arguments.at(1)?.type;
  if (text?.kind !== 'pointer' || end?.kind !== 'pointer' || type?.kind !== 'pointer') return null;
  const result = valueOfResult(invocation, { kind: 'integer', outside: '$1' }, call.type);
  if (end.places.some(({ object }) => !object.isNull)) {
    const length = stringBytes(machine.heap, text, machine.narrowString, call.arguments[0], true);
    store(
      machine.heap,
      end,
      movedBy(machine, text, upTo(machine, length), call),
      type.pointee,
      machine.fixedSize(type.pointee),
      call,
    );
  }
  return result;
};

const TOKENIZED = new WeakMap<Machine, Input | null>();

/** A token is a piece of the text that the first call was given. */
const token: Intrinsic = (invocation) => {
  const { machine, call, values } = invocation;
  const [text] = values;
  if (text?.kind !== 'pointer' || call.type.kind !== 'pointer') return null;
  const piece = valueOfResult(invocation, { kind: 'string', outside: '$1' }, call.type);
  if (piece?.kind !== 'pointer') return null;
  const [{ object }] = piece.places;
  if (text.places.every((place) => place.object.isNull)) object.input = TOKENIZED.get(machine) ?? null;
  else TOKENIZED.set(machine, object.input);
  callUnknown(machine, call, values);
  return piece;
};

/** `strsep` gives the front of a text, and leaves a pointer to the rest. */
const separated: Intrinsic = (invocation) => {
  const { machine, call, values } = invocation;
  const [[cursor], { type }] = [values, call];
  if (cursor?.kind !== 'pointer' || type.kind !== 'pointer') return null;
  const text = load(machine.heap, cursor, type, machine.fixedSize(type), call);
  if (!sourceIn(machine, text)) return null;
  const [front, rest] = [0, 1].map(() =>
    valueOfResult({ ...invocation, values: [text] }, { kind: 'string', outside: '$1' }, type),
  );
  callUnknown(machine, call, values);
  if (rest) store(machine.heap, cursor, rest, type, machine.fixedSize(type), call);
  return front;
};

/** What `asprintf` prints is outside data if some part of it is. */
const printedToBlock: Intrinsic = (invocation) => {
  const { machine, call, values } = invocation;
  const [[where, format], type] = [values, call.arguments.at(0)?.type];
  if (where?.kind !== 'pointer' || format?.kind !== 'pointer' || type?.kind !== 'pointer') return null;
  const { lengthBytes } = printed(
    machine,
    stringText(machine.heap, format, 1),
    argumentsAfter(invocation, 2),
  );
  const source = sourceOf(lengthBytes);
  if (!source || type.pointee.kind !== 'pointer') return null;
  const text = machine.heap.unknownPointer('call', call);
  const maxBytes = mostSupplied(machine, lengthBytes);
  text.places[0].object.input = {
    source: passedOn(source, call, 'it passes through asprintf'),
    form: 'string',
    maxBytes,
  };
  callUnknown(machine, call, values);
  store(machine.heap, where, text, type.pointee, machine.fixedSize(type.pointee), call);
  return unknownValue(machine.heap, call.type, call, 'call');
};

/** glibc's allocator rounds a small block up by at most this. */
const MAX_SLACK_BYTES = 24n;

/** The result may be more than was asked for, but the compilers hold the program to what it asked. */
const usableSize: Intrinsic = ({ machine, call, values: [block] }) => {
  const [place, ...others] = block?.kind === 'pointer' ? targetsOf(machine.heap, block) : [];
  if (!place?.object.sizeBytes || others.length > 0) return null;
  const slack = machine.unknowns.fresh(between(0n, machine.narrowString.maxBytes), [
    'what the allocator adds',
  ]);
  return add(
    place.object.sizeBytes,
    fromOutside(slack, sourceAt(call, "the allocator's rounding"), 'value', { max: MAX_SLACK_BYTES }),
  );
};

const readsOnly: Intrinsic = ({ machine, call }) =>
  call.type.kind === 'pointer' ? null : unknownValue(machine.heap, call.type, call, 'call');

/** A stream other than the standard ones may be backed by the program's own memory. */
function printer(formatIndex: number | null, streamIndex: number | null): Intrinsic {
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

const ends: Intrinsic = ({ machine, call }) => {
  machine.state = unreachable();
  return unknownValue(machine.heap, call.type, call, 'call');
};

const absolute: Intrinsic = ({ machine, call, values: [value] }) => {
  if (value?.kind !== 'integer' || !isTrackedInteger(call.type)) return null;
  const mayOverflow = bounds(machine.state.constraints, value).min <= rangeOfType(call.type).min;
  return mayOverflow
    ? unknownValue(machine.heap, call.type, call, 'call')
    : maximum(machine, value, subtract(ZERO, value));
};

const alignedBlock: Intrinsic = ({ machine, call, values: [where, , sizeBytes] }) => {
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
export const INTRINSICS = byName<Intrinsic>([
  ['posix_memalign', alignedBlock],
  ['malloc_usable_size', usableSize],
  ['strndup wcsdup', duplicate],
  ['strlen strnlen wcslen wcsnlen', length],
  ['strspn strcspn', span],
  ['strchr strrchr strchrnul strstr strcasestr strpbrk memchr memrchr rawmemchr', search],
  ['strcmp strcasecmp', comparison],
  ['strncmp strncasecmp', prefixTest],
  ['strtol strtoul strtoll strtoull strtoimax strtoumax strtod strtof strtold', parsedNumber],
  ['strtok strtok_r', token],
  ['strsep', separated],
  ['asprintf', printedToBlock],
  ['puts putchar perror', printer(null, null)],
  ['printf', printer(0, null)],
  ['__printf_chk', printer(1, null)],
  ['fprintf', printer(1, 0)],
  ['__fprintf_chk', printer(2, 0)],
  ['fputs fputc putc fwrite fflush', printer(null, -1)],
  ['add_overflow sub_overflow mul_overflow', checkedArithmetic],
  ['abs labs llabs', absolute],
  [CHARACTER_CLASSES.join(' '), classByCall],
  ['expect expect_with_probability assume_aligned', ({ call, values: [value] }) => (call.entity?.name.startsWith('__builtin_') && value) || null],
  ['unreachable trap', (invocation) => (invocation.call.entity?.name.startsWith('__builtin_') ? ends(invocation) : null)],
]);
