// Where outside data enters, and how it stays outside data when it is copied, cut or parsed.
import { upTo } from '../domain/integers/arithmetic.js';
import { bounds, assumeAll } from '../domain/integers/constraints.js';
import { atMost, between, HUGE } from '../domain/integers/range.js';
import { type Source, sourceAt, passedOn } from '../domain/integers/source.js';
import { sourceOf, type Term, termOf, type Wording, fromOutside } from '../domain/integers/term.js';
import { targetsOf, sourceInPlace } from '../domain/memory/access.js';
import type { Contents } from '../domain/memory/contents.js';
import { markOf } from '../domain/memory/marks.js';
import type { Input } from '../domain/memory/objects.js';
import type { Value } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import { rangeOfName } from '../interpreter/variables.js';
import type { FunctionDefinition, Variable } from '../semantics/tree.js';
import type { Invocation } from './amounts.js';
import type { OutsideName } from './model.js';

/** The outside data that a value is, or points to. */
export function sourceIn({ heap }: Machine, value: Value | undefined): Source | null {
  if (value?.kind !== 'pointer') return value?.kind === 'integer' ? sourceOf(value) : null;
  for (const place of targetsOf(heap, value)) {
    const source = place.object.fixedContents
      ? null
      : sourceInPlace(heap, place, bounds(heap.state.constraints, place.offsetBytes));
    if (source) return source;
  }
  return null;
}

export function sourceNamed(
  { machine, call, name, values }: Invocation,
  outside: OutsideName | undefined,
): Source | null {
  if (!outside?.startsWith('$')) return outside ? sourceAt(call, outside) : null;
  const source = sourceIn(machine, values[Number(outside.slice(1)) - 1]);
  return source && passedOn(source, call, `it passes through ${name}`);
}

/** The most that a term can be, given what its sources can supply. */
export function mostSupplied({ state }: Machine, term: Term): bigint {
  const limits = term.parts.flatMap(({ unknown }) =>
    unknown.outside?.max === undefined ? [] : [{ term: termOf(unknown), range: atMost(unknown.outside.max) }],
  );
  return bounds(assumeAll(state.constraints, limits) ?? state.constraints, term).max;
}

/** Marks so many bytes from the start as outside data. */
export function holdingOutside(
  machine: Machine,
  contents: Contents,
  sizeBytes: Term,
  source: Source | null,
): Contents {
  return source
    ? { ...contents, marks: [markOf('outside', 0n, mostSupplied(machine, sizeBytes), source)] }
    : contents;
}

/** Some value up to a limit, which outside data chooses if there is a source. */
export function chosenUpTo(
  machine: Machine,
  limit: Term,
  source: Source | null,
  wording: Wording | null = null,
): Term {
  return fromOutside(upTo(machine, limit, wording), source, 'position');
}

const ENTRY_INPUTS = [null, 'an argument', 'an environment variable'];

/** What the host gives `main` (C17 5.1.2.2.1p2). */
export function enterProgram(
  machine: Machine,
  { parameters }: FunctionDefinition,
  values: readonly Value[],
): void {
  values.forEach((value, i) => {
    const noun = ENTRY_INPUTS.at(i);
    const at = rangeOfName(parameters[i]);
    if (noun && value.kind === 'pointer')
      value.places[0].object.input = { source: sourceAt(at, noun), form: 'strings' };
    if (i > 0 || value.kind !== 'integer') return;
    machine.state.assume(value, between(0n, HUGE));
    fromOutside(value, sourceAt(at, 'the number of arguments'));
  });
}

/** The C library's variables that point to outside data. */
export function inputOfVariable(variable: Variable): Input | null {
  if (variable.name !== 'optarg' || variable.isDefined) return null;
  return { source: sourceAt(rangeOfName(variable), "an option's argument"), form: 'strings' };
}
