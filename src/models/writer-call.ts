// Runs a call of a writer: notes what it asks of its destination and its source, then applies it.

import { type Source, passedOn } from '../domain/integers/source.js';
import { holdIn, writeBytes } from '../domain/memory/store.js';
import type { Argument } from '../interpreter/variadic.js';
import { isTrackedInteger, targetsOf, unknownValue } from '../domain/memory/access.js';
import { NO_CONTENTS, combine, measuredRuns } from '../domain/memory/contents.js';
import { type Pointer, type Value, passThrough } from '../domain/memory/values.js';
import { exactQuotient, minimum } from '../domain/integers/arithmetic.js';
import { bounds, assume, valueOf } from '../domain/integers/constraints.js';
import {
  rangeOfType,
  between,
  smaller,
  atMost,
  larger,
  intersect,
  anythingBut,
} from '../domain/integers/range.js';
import {
  type Term,
  add,
  isConstant,
  fromOutside,
  sourceOf,
  ZERO,
  constant,
} from '../domain/integers/term.js';
import { asInteger } from '../interpreter/expressions.js';
import type { IntegerType } from '../types/type.js';
import { observe, noteCopiedCount, hasKnownRoom, type Demand } from './accesses.js';
import { valueOfResult } from './apply.js';
import { either, nullIf } from './choices.js';
import { movedBy } from './intrinsics.js';
import { LibraryCall } from './library-call.js';
import { pathNamed } from './library-rows.js';
import { holdingOutside } from './outside.js';
import { observeOverlap } from './overlap.js';
import { applyScan, readScan } from './scan-format.js';
import { EFFECTS, type Effect } from './writes.js';

function observeWrite(call: LibraryCall, argument: Argument, demand: Demand): void {
  const { machine, signature } = call;
  const limit = call.argument('[limit]')?.value;
  const givenLimit = limit
    ? { bytes: asInteger(machine, limit), query: machine.queryValues.get(limit) ?? null }
    : null;
  const { writtenBytes, statedBytes, isLimitBinding, operandBytes, descriptor } = demand;
  observe(machine, call.call, argument, {
    kind: 'write',
    writtenBytes,
    statedBytes,
    isLimitBinding,
    operandBytes,
    descriptor,
    signature,
    givenLimit,
  });
}

function observeRead(call: LibraryCall, { writtenBytes }: Effect): void {
  const { machine, signature } = call;
  const from = call.argument('from');
  if (from && signature.row.kind === 'copy' && hasKnownRoom(from.value))
    observe(machine, call.call, from, { kind: 'read', writtenBytes, statedBytes: null, signature });
}

/** Whoever gave the count gave its source too, unless that is an array of no stated length. */
function measuresSource(call: LibraryCall): boolean {
  return !call.pointer('from').places.some(({ object }) => object.declaredType && !object.sizeBytes);
}

/** No text is taken to be longer than the `int` that counts it. */
function lengthResult(
  { machine, call }: LibraryCall,
  length: Term,
  type: IntegerType,
  mayFail: boolean,
): Term {
  const { max } = rangeOfType(type);
  if (!mayFail) {
    machine.state.constraints =
      assume(machine.state.constraints, length, between(0n, max)) ?? machine.state.constraints;
    return length;
  }
  const range = between(-1n, smaller(max, bounds(machine.state.constraints, length).max));
  return machine.unknowns.fresh(range, [call], {
    kind: 'related',
    factor: 1n,
    other: length,
    range: atMost(0n),
  });
}

/** With `MSG_TRUNC`, `recv` gives the packet's whole length. */
function mayCountMore(call: LibraryCall): boolean {
  const flags = call.argument('flags') ? valueOf(call.machine.state.constraints, call.integer('flags')) : 0n;
  return flags === null || (flags & MSG_TRUNC_BITS) !== 0n;
}

/** Linux moves no more in one call (read(2)). */
const MAX_TRANSFER_BYTES = 0x7ffff000n;

/** Its value on Linux, and on the BSDs. */
const MSG_TRUNC_BITS = 0x20n | 0x10n;

function mayBeNull({ places }: Pointer): boolean {
  return places.some(({ object }) => object.isNull);
}

function resultOf(call: LibraryCall, { resultBytes, failure, mayFail = false }: Effect): Value | null {
  const { machine, call: site } = call;
  const { type } = site;
  const returned = (pointer: Pointer): Value => passThrough(pointer, 'result', site, 0);
  switch (call.signature.row.returns) {
    case 'to':
      return type.kind === 'pointer' ? returned(call.pointer('to')) : null;
    case 'toOrNull':
      // A null buffer makes some of them allocate one.
      return type.kind === 'pointer' && failure && !mayBeNull(call.pointer('to'))
        ? returned(nullIf(machine, failure, call.pointer('to'), site))
        : null;
    case 'end':
      return type.kind === 'pointer' && resultBytes
        ? returned(movedBy(machine, call.pointer('to'), resultBytes, site))
        : null;
    case 'length': {
      const length = resultBytes && exactQuotient(resultBytes, call.unitBytes);
      return length && isTrackedInteger(type) ? lengthResult(call, length, type, mayFail) : null;
    }
    case 'status':
      return failure && isTrackedInteger(type)
        ? either(
            machine,
            failure,
            ZERO,
            machine.unknowns.fresh(intersect(rangeOfType(type), anythingBut(0n))!),
          )
        : null;
    case 'count': {
      if (!isTrackedInteger(type) || mayCountMore(call)) return null;
      const [count, whole] = [call.integer('count'), rangeOfType(type)];
      const { min, max, isMaxNamed } = bounds(machine.state.constraints, count);
      const range = between(
        type.signed && call.signature.row.kind === 'input' ? -1n : 0n,
        larger(0n, smaller(max, whole.max)),
        false,
        isMaxNamed,
      );
      const isRelated = !isConstant(count) && min >= 0n;
      const result = machine.unknowns.fresh(
        range,
        [site],
        isRelated ? { kind: 'related', factor: 1n, other: count, range: atMost(0n) } : null,
      );
      if (failure) return either(machine, failure, result, ZERO);
      return fromOutside(result, call.signature.row.outside ? call.source() : null, 'count', {
        max: MAX_TRANSFER_BYTES,
      });
    }
    default:
      return null;
  }
}

/** Given no buffer, `getcwd` and `realpath` allocate one. */
function allocatedPath(call: LibraryCall): Value | null {
  const { machine, signature, values, call: site } = call;
  const { outside, isText } = signature.row;
  if (!outside || !isText || !call.pointer('to').places.every(({ object }) => object.isNull)) return null;
  return valueOfResult({ machine, call: site, name: signature.name, values }, pathNamed(outside), site.type);
}

/** A write to an object that has escaped forgets unknown ones, but `strcpy` may not overlap its source. */
function keepingSource(call: LibraryCall, write: () => void): void {
  const { machine, signature } = call;
  if (signature.row.kind !== 'string' && signature.row.kind !== 'append') return write();
  const [place, ...others] = targetsOf(machine.heap, call.pointer('from'));
  const length =
    others.length === 0 && place.object.hasEscaped && !place.object.fixedContents
      ? call.stringBytes('from')
      : null;
  write();
  if (!length || machine.heap.contentsOf(place.object) !== NO_CONTENTS) return;
  const source = measuredRuns(place.offsetBytes, add(place.offsetBytes, length), call.strings.unitBytes);
  machine.heap.remember(place.object, combine(NO_CONTENTS, source, machine.state.constraints));
}

/** Arguments that the row does not describe, such as a stream, may be kept and changed. */
function loseOthers(call: LibraryCall, others: readonly Argument[]): void {
  const pointers = others.filter(({ value }) => value.kind === 'pointer' || value.kind === 'bytes');
  for (const { value } of pointers) call.machine.heap.escapeValue(value, call.call);
  if (pointers.length > 0) call.machine.heap.clobber();
}

/** A few digits that land at an unknown place do not make all the text before them outside data. */
function printedSource({ places }: Pointer, printedBytes: Term): Source | null {
  const isPlaced = places.every(({ offsetBytes }) => isConstant(offsetBytes) || sourceOf(offsetBytes));
  const parts = printedBytes.parts.filter(({ unknown }) => isPlaced || unknown.outside?.slot !== 'digits');
  return sourceOf({ ...printedBytes, parts });
}

export function callWriter(call: LibraryCall): Value {
  const { machine, signature, call: site } = call;
  const { kind, supplies } = signature.row;
  const to = call.argument('to');
  if (kind === 'scan' || kind === 'store' || !to) {
    const scan = readScan(call);
    for (const { argument, demand } of scan.targets) observeWrite(call, argument, demand);
    for (const { argument, demand } of scan.numbers)
      if (hasKnownRoom(argument.value)) observeWrite(call, argument, demand);
    loseOthers(call, call.all('_'));
    return applyScan(call, scan);
  }
  const effect = EFFECTS[kind](call);
  observeWrite(call, to, effect);
  observeRead(call, effect);
  if (kind === 'copy' && measuresSource(call)) noteCopiedCount(machine, effect.writtenBytes);
  observeOverlap(call, effect);
  const destination = call.pointer('to');
  const source =
    call.source() ??
    (kind === 'fill' || kind === 'input' ? null : printedSource(destination, effect.resultBytes ?? ZERO));
  const copied =
    source &&
    (signature.row.outside
      ? source
      : passedOn(source, site, `it is copied to ${machine.unit.tokens.text(to.expression)}`));
  const contents =
    kind === 'copy'
      ? effect.contents
      : holdingOutside(
          machine,
          effect.contents,
          supplies === undefined
            ? effect.writtenBytes
            : minimum(machine, effect.writtenBytes, constant(supplies)),
          copied,
        );
  if (effect.holds)
    holdIn(machine.heap, destination, { kind: 'bytes', contents: NO_CONTENTS, holds: effect.holds }, site);
  loseOthers(
    call,
    effect.mayWriteArguments || kind === 'input' ? [...call.all('_'), ...call.all('...')] : call.all('_'),
  );
  keepingSource(call, () =>
    writeBytes(machine.heap, destination, effect.writtenBytes, contents, kind !== 'descriptor'),
  );
  const result = allocatedPath(call) ?? resultOf(call, effect);
  if (!result && site.type.kind === 'pointer') machine.heap.escapeValue(destination, site);
  return result ?? unknownValue(machine.heap, site.type, site, 'call');
}
