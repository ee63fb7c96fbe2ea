// What a function may do that its callers would otherwise assume away: free a block, leave a string open or
// unwritten, lend a buffer to the C library, or return a pointer to less than its type needs.
import { assume, type Constraints } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { constant, isConstant, ONE, subtract, ZERO } from '../domain/integers/term.js';
import { hasZeroFrom } from '../domain/memory/contents.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { objectRoom } from '../domain/memory/room.js';
import { type Candidate, candidatesOf, type Value } from '../domain/memory/values.js';
import { isWritten, startWatching } from '../domain/memory/watch.js';
import { exactly, HUGE, larger } from '../domain/integers/range.js';
import { isParameter, parameterIndex } from '../fortify/rooms.js';
import type { Machine } from '../interpreter/machine.js';
import { withoutConversions } from '../interpreter/operands.js';
import { SIGNS } from '../models/buffers.js';
import { trustedBytes } from '../models/doubts.js';
import type { FunctionModel, Release, Sign, Skip } from '../models/model.js';
import { LIBRARY_ROWS } from '../models/library-rows.js';
import type { UnitModels } from '../models/unit-models.js';
import type { Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import { type Type, Qualifier } from '../types/type.js';
import { atExit, type Exit, mayBeFreed, type Run } from './results.js';

/** A block is traced exactly through so many pointers. */
const MAX_RELEASE_STEPS = 2;
const ALL_SIGNS: Sign[] = ['negative', 'zero', 'positive'];

/** Whether the expression is a parameter, or lies behind one. */
function isFromParameter(parameters: readonly Variable[], expression: Expression): boolean {
  const inner = withoutConversions(expression);
  if (inner.kind === 'member') return isFromParameter(parameters, inner.base);
  if (inner.kind === 'deref') return isFromParameter(parameters, inner.operand);
  return inner.kind === 'variable' && parameters.includes(inner.variable);
}

/** Whether its text frees what a parameter leads to, or copies bytes to a parameter. Then even a long function is worth a run. */
export function mayHarmArguments(models: UnitModels, { calls, parameters }: FunctionDefinition): boolean {
  return calls.some((call) => {
    const freed = call.arguments[(LIBRARY_ROWS.get(call.entity?.name ?? '')?.frees ?? 0) - 1];
    if (freed) return isFromParameter(parameters, freed);
    const to = call.arguments[models.checking(call)?.signature.roles.indexOf('to') ?? -1];
    const named = to && withoutConversions(to);
    return named?.kind === 'variable' && isBytes(named.type) && isFromParameter(parameters, named);
  });
}

function isBytes(type: Type): boolean {
  const pointee = type.kind === 'pointer' ? type.pointee : null;
  return (
    pointee?.kind === 'void' ||
    (pointee?.kind === 'integer' && (pointee.widthBits === 8 || pointee.alias === 'wchar_t'))
  );
}

function isWritableText(type: Type): boolean {
  return (
    type.kind === 'pointer' && type.pointee.kind === 'integer' && !(type.pointee.qualifiers & Qualifier.Const)
  );
}

/** Before a run: has the strings behind the function's pointers to bytes tracked. */
export function watchStrings(
  { heap }: Machine,
  { parameters }: FunctionDefinition,
  values: readonly Value[],
): void {
  parameters.forEach(({ type }, i) => {
    const value = values[i];
    if (value.kind === 'pointer' && isBytes(type)) startWatching(heap, value.places[0].object);
  });
}

/** A way ends at its first step that is not known, and a long one keeps only its first. */
export function shortenedWay(offsetsBytes: Release['offsetsBytes']): Release['offsetsBytes'] {
  const known = offsetsBytes.includes(null)
    ? offsetsBytes.slice(0, offsetsBytes.indexOf(null) + 1)
    : offsetsBytes;
  return known.length > MAX_RELEASE_STEPS ? [known[0], null] : known;
}

/** How a caller can name the object. */
export function wayTo(
  run: Run,
  object: MemoryObject,
  offsetsBytes: Release['offsetsBytes'] = [],
): Release | null {
  const { origin, heldAtBytes } = object;
  const parameter = parameterIndex(run.parameters, object) + 1;
  if (parameter > 0) return { from: parameter, offsetsBytes };
  if (origin.kind === 'variable') {
    const byValue = run.definition.parameters.findIndex((each) => each === origin.variable) + 1;
    if (byValue > 0) return { from: byValue, offsetsBytes: [null] };
    return origin.variable.storage === 'static' ? { from: origin.variable.name, offsetsBytes } : null;
  }
  if (origin.kind !== 'unknown' || !origin.holder) return null;
  const heldAt = heldAtBytes && isConstant(heldAtBytes) ? Number(heldAtBytes.constant) : null;
  return wayTo(run, origin.holder, shortenedWay([heldAt, ...offsetsBytes]));
}

function releasesOf(run: Run): Release[] {
  if (run.exits.length === 0) return [];
  const { freed, freedVariables } = run.machine.heap;
  const releases = [
    ...[...freed]
      .filter((object) => !isParameter(object) || run.exits.some((exit) => mayBeFreed(run, exit, object)))
      .flatMap((object) => wayTo(run, object) ?? []),
    ...[...freedVariables].map((from) => ({ from, offsetsBytes: [null] })),
  ];
  return [...new Map(releases.map((release) => [JSON.stringify(release), release])).values()];
}

/** Where some exit leaves a string without its terminator, the end of those characters. */
function openUpTo(run: Run, object: MemoryObject): bigint {
  return run.exits
    .flatMap((exit) => atExit(run, exit, () => run.machine.heap.contentsOf(object)).marks ?? [])
    .reduce((most, { kind, endBytes }) => (kind === 'unterminated' ? larger(most, endBytes) : most), 0n);
}

/** The signs of the results with which it may return and have left the buffer as it was. */
function signsIfUnwritten(run: Run, exit: Exit, object: MemoryObject): Sign[] {
  const { heap } = run.machine;
  const [flag, contents] = atExit(
    run,
    exit,
    () => [isWritten(heap, object), heap.contentsOf(object)] as const,
  );
  const { value, state } = exit;
  const isOpen = (constraints: Constraints | null): boolean => {
    if (!constraints || isNeverPositive(constraints, subtract(ONE, flag))) return false;
    const skipping = assume(constraints, flag, exactly(0n));
    return skipping !== null && !hasZeroFrom(contents, ZERO, skipping);
  };
  if (value?.kind === 'integer')
    return ALL_SIGNS.filter((sign) => isOpen(assume(state.constraints, value, SIGNS[sign])));
  if (value?.kind !== 'pointer') return isOpen(state.constraints) ? ALL_SIGNS : [];
  return candidatesOf(value, state.constraints)
    .filter(({ constraints }) => isOpen(constraints))
    .flatMap(({ place }) => (place.object.isNull ? 'zero' : ALL_SIGNS));
}

export function skipsOf(run: Run): Skip[] {
  return run.parameters.flatMap((value, i) => {
    const object = value.kind === 'pointer' ? value.places[0].object : null;
    if (!object?.watch || !(object.watch.hasWrite || isWritableText(run.definition.parameters[i].type)))
      return [];
    const found = new Set(run.exits.flatMap((exit) => signsIfUnwritten(run, exit, object)));
    const results = ALL_SIGNS.filter((sign) => found.has(sign));
    return found.size === 0 ? [] : { parameter: i + 1, ...(found.size < ALL_SIGNS.length && { results }) };
  });
}

export function hazardsOf(run: Run): Pick<FunctionModel, 'frees' | 'releases' | 'opens' | 'skips' | 'keeps'> {
  const { parameters } = run;
  const parametersWith = (test: (object: MemoryObject) => boolean): number[] =>
    parameters.flatMap((value, i) => (value.kind === 'pointer' && test(value.places[0].object) ? i + 1 : []));
  const isOpen = (object: MemoryObject): boolean => object.watch !== null && openUpTo(run, object) > 0n;
  const [opens, [keeps]] = [parametersWith(isOpen), parametersWith(({ isLent }) => isLent)];
  const [all, skips] = [releasesOf(run), skipsOf(run)];
  const direct = all.find(({ offsetsBytes }) => offsetsBytes.length === 0);
  const releases = all.filter((release) => release !== direct);
  return {
    ...(direct && { frees: Number(direct.from) }),
    ...(releases.length > 0 && { releases }),
    ...(opens.length > 0 && { opens }),
    ...(skips.length > 0 && { skips }),
    ...(keeps && { keeps }),
  };
}

/** Whether a pointer of the type, as the exits have it, may lead into a variable that is not shown to hold a record. */
export function mayBeShort({ machine, exits }: Run, type: Type): boolean {
  const pointee = type.kind === 'pointer' ? type.pointee : null;
  if (pointee?.kind !== 'record' && pointee?.kind !== 'void') return false;
  // The caller may take a `void *` for any record.
  const needBytes = constant(pointee.kind === 'record' ? trustedBytes(machine.unit, pointee.record) : HUGE);
  const isShort = (candidate: Candidate): boolean => {
    const {
      place: { object, offsetBytes },
      constraints,
    } = candidate;
    const room = objectRoom(candidate);
    if (!room) return object.mayBeShort;
    return (
      object.declaredType !== null &&
      ![subtract(needBytes, room), subtract(constant(0), offsetBytes)].every((excess) =>
        isNeverPositive(constraints, excess),
      )
    );
  };
  return exits.some(
    ({ value, state }) => value?.kind === 'pointer' && candidatesOf(value, state.constraints).some(isShort),
  );
}
