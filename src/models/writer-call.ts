// Runs a call to the C library: notes what a checked function asks of its destination, then applies it.

import type { Call, FunctionEntity } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { holdIn, isTrackedInteger, targetsOf, unknownValue, writeBytes } from '../domain/memory/access.js';
import { NO_CONTENTS, combine, measuredRuns } from '../domain/memory/contents.js';
import { pointerAmong } from '../domain/memory/join.js';
import { type Pointer, type Value, advance, passThrough } from '../domain/memory/values.js';
import { exactQuotient, upTo } from '../domain/integers/arithmetic.js';
import { SIDES } from '../domain/integers/cases.js';
import { bounds } from '../domain/integers/constraints.js';
import { covers, rangeOfType } from '../domain/integers/range.js';
import { type Term, type Unknown, add, plus } from '../domain/integers/term.js';
import { asInteger, asPointer } from '../interpreter/expressions.js';
import type { Machine } from '../interpreter/machine.js';
import { type Argument, LibraryCall } from './library-call.js';
import { MODELS, movedBy } from './models.js';
import { applyScan, readScan } from './scan-format.js';
import { type Signature, libraryName, signatureOf } from './signature.js';
import { type Demand, EFFECTS, type Effect } from './writes.js';

export function librarySignature(unit: Unit, call: Call): Signature | null {
  const name = call.entity && libraryName(unit, call.entity);
  return name ? signatureOf(call, name) : null;
}

function observe(call: LibraryCall, { expression, value }: Argument, demand: Demand): void {
  const { machine, signature } = call;
  const limit = call.argument('[limit]')?.value;
  const givenLimit = limit
    ? { bytes: asInteger(machine, limit), query: machine.queryValues.get(limit) ?? null }
    : null;
  const destination = asPointer(machine, value, expression);
  const write = { ...demand, signature, destination, destinationExpression: expression, givenLimit };
  machine.observations.push({ kind: 'write', site: call.call, write, ...machine.context() });
}

function nullIf(machine: Machine, failure: Unknown, pointer: Pointer, at: Call): Pointer {
  const places = [pointer, machine.heap.nullPointer].flatMap(({ places }, side) =>
    places.map((place) =>
      advance(place, 'join', at, 0, { guards: [...place.guards, { path: failure, side: SIDES[side] }] }),
    ),
  );
  return pointerAmong(machine.heap, places, pointer.mayFail);
}

function resultOf(call: LibraryCall, { resultBytes, failure }: Effect): Value | null {
  const { machine, call: site } = call;
  const { type } = site;
  const returned = (pointer: Pointer): Value => passThrough(pointer, 'result', site, 0);
  const ifItFits = (term: Term | null): Term | null =>
    term && isTrackedInteger(type) && covers(rangeOfType(type), bounds(machine.state.constraints, term))
      ? term
      : null;
  switch (call.signature.row.returns) {
    case 'to':
      return type.kind === 'pointer' ? returned(call.pointer('to')) : null;
    case 'toOrNull':
      return type.kind === 'pointer' && failure
        ? returned(nullIf(machine, failure, call.pointer('to'), site))
        : null;
    case 'end':
      return type.kind === 'pointer' && resultBytes
        ? returned(movedBy(machine, call.pointer('to'), resultBytes, site))
        : null;
    case 'length':
      return ifItFits(resultBytes ? exactQuotient(resultBytes, call.unitBytes) : null);
    case 'count': {
      const failure = type.kind === 'integer' && type.signed ? 1n : 0n;
      return ifItFits(plus(upTo(machine, plus(call.integer('count'), failure), [site]), -failure));
    }
    default:
      return null;
  }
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

function callChecked(call: LibraryCall): Value {
  const { machine, signature, call: site } = call;
  const { kind } = signature.row;
  const to = call.argument('to');
  if (kind === 'scan' || !to) {
    const scan = readScan(call);
    for (const { argument, demand } of scan.targets) observe(call, argument, demand);
    loseOthers(call, call.all('_'));
    return applyScan(call, scan);
  }
  const effect = EFFECTS[kind](call);
  observe(call, to, effect);
  const destination = call.pointer('to');
  if (effect.holds)
    holdIn(machine.heap, destination, { kind: 'bytes', contents: NO_CONTENTS, holds: effect.holds }, site);
  loseOthers(
    call,
    effect.mayWriteArguments || kind === 'input' ? [...call.all('_'), ...call.all('...')] : call.all('_'),
  );
  keepingSource(call, () => writeBytes(machine.heap, destination, effect.writtenBytes, effect.contents));
  const result = resultOf(call, effect);
  if (!result && site.type.kind === 'pointer') machine.heap.escapeValue(destination, site);
  return result ?? unknownValue(machine.heap, site.type, site, 'call');
}

/** Null if the function has no model. */
export function callLibrary(
  machine: Machine,
  call: Call,
  entity: FunctionEntity,
  values: readonly Value[],
): Value | null {
  const name = libraryName(machine.unit, entity);
  if (name === null) return null;
  const signature = signatureOf(call, name);
  if (signature) return callChecked(new LibraryCall(machine, call, signature, values));
  return MODELS.get(name)?.({ machine, call, name, values }) ?? null;
}
