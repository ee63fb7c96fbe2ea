// What a function may do that its callers would otherwise assume away: free a block, leave a string open, lend a
// buffer to the C library, or return a pointer to less than its type needs.
import { isNeverPositive } from '../domain/integers/excess.js';
import { constant, isConstant, subtract } from '../domain/integers/term.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { objectRoom } from '../domain/memory/room.js';
import { type Candidate, candidatesOf, type Value } from '../domain/memory/values.js';
import { parameterIndex } from '../fortify/rooms.js';
import { trustedBytes } from '../models/doubts.js';
import type { FunctionModel, Release } from '../models/model.js';
import type { FunctionDefinition } from '../semantics/tree.js';
import { atExit, mayBeFreed, type Run } from './results.js';

/** A block is traced through so many pointers. */
const MAX_RELEASE_STEPS = 2;

/** Before a run: has the strings behind the function's pointers to bytes tracked. */
export function watchStrings({ parameters }: FunctionDefinition, values: readonly Value[]): void {
  parameters.forEach(({ type }, i) => {
    const [value, pointee] = [values[i], type.kind === 'pointer' ? type.pointee : null];
    if (value.kind === 'pointer' && (pointee?.kind === 'void' || pointee?.kind === 'integer'))
      value.places[0].object.isWatched =
        pointee.kind === 'void' || pointee.widthBits === 8 || pointee.alias === 'wchar_t';
  });
}

function wayTo(run: Run, object: MemoryObject, offsetsBytes: Release['offsetsBytes'] = []): Release | null {
  const { origin, heldAtBytes } = object;
  const parameter = parameterIndex(run.parameters, object) + 1;
  if (parameter > 0) return { from: parameter, offsetsBytes };
  if (origin.kind === 'variable')
    return origin.variable.storage === 'static' ? { from: origin.variable.name, offsetsBytes } : null;
  if (origin.kind !== 'unknown' || !origin.holder || offsetsBytes.length === MAX_RELEASE_STEPS) return null;
  const offsetBytes = heldAtBytes && isConstant(heldAtBytes) ? Number(heldAtBytes.constant) : null;
  return wayTo(run, origin.holder, [offsetBytes, ...offsetsBytes]);
}

function releasesOf(run: Run): Release[] {
  const releases = [...run.machine.heap.freed]
    .filter((object) => run.exits.some((exit) => mayBeFreed(run, exit, object)))
    .flatMap((object) => wayTo(run, object) ?? []);
  return [...new Map(releases.map((release) => [JSON.stringify(release), release])).values()];
}

export function hazardsOf(run: Run): Pick<FunctionModel, 'frees' | 'releases' | 'opens' | 'keeps'> {
  const { machine, parameters, exits } = run;
  const parametersWith = (test: (object: MemoryObject) => boolean): number[] =>
    parameters.flatMap((value, i) => (value.kind === 'pointer' && test(value.places[0].object) ? i + 1 : []));
  const isOpen = (object: MemoryObject): boolean =>
    object.isWatched &&
    exits.some((exit) =>
      atExit(run, exit, () => machine.heap.contentsOf(object)).marks?.some(
        ({ kind }) => kind === 'unterminated',
      ),
    );
  const [opens, [keeps]] = [parametersWith(isOpen), parametersWith(({ isLent }) => isLent)];
  const all = releasesOf(run);
  const direct = all.find(({ offsetsBytes }) => offsetsBytes.length === 0);
  const releases = all.filter((release) => release !== direct);
  return {
    ...(direct && { frees: Number(direct.from) }),
    ...(releases.length > 0 && { releases }),
    ...(opens.length > 0 && { opens }),
    ...(keeps && { keeps }),
  };
}

/** Whether it returns a place in an object of known size that is not shown to hold the record. */
export function mayReturnShort({ machine, definition, exits }: Run): boolean {
  const { result } = definition.entity.type;
  if (result.kind !== 'pointer' || result.pointee.kind !== 'record') return false;
  const needBytes = constant(trustedBytes(machine.unit, result.pointee.record));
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
