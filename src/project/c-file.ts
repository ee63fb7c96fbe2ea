// A C file that has been read once, for the library's users to query as often as they like.

import type { CheckReport } from '../report/check/report.js';
import { describeLayouts } from '../report/layout/describe.js';
import type { LayoutOptions, RecordReport } from '../report/layout/report.js';
import { bytesOfQuery, readQuery, sizesInUnit, sizesOfExpression } from '../size/queries.js';
import type { ReadQuery, SizeAnswer } from '../size/queries.js';
import type { SizeType } from '../domain/memory/room.js';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { checkJob } from './check-job.js';
import type { CheckSettings } from './check-job.js';
import { Collector } from './collector.js';
import { faultDiagnostic } from './diagnostics.js';
import { MayNotFit } from './memory.js';
import { validateOptions } from './options.js';
import type { ReadOptions } from './options.js';
import { hasErrors, readWork } from './performer.js';
import { UnitReader } from './read-unit.js';
import type { Source } from './read-unit.js';
import { UsageError } from './usage-error.js';
import type { Work } from './work.js';

/** A path, or C text. The text's `path` names it in messages, and says where its `#include "…"` look. */
export type Input = string | { readonly text: string; readonly path?: string };

export interface SizeOptions {
  /** Read the expression at the end of this function's body, and not at the end of the file. */
  readonly inside?: string;
  /** The default is all four. */
  readonly types?: readonly SizeType[];
  readonly explain?: boolean;
}

/** An expression that has been parsed and typed. It is evaluated when its size is first asked for. */
export interface ParsedExpression {
  /** In bytes, or null if that is unknown. */
  size(type?: SizeType): number | null;
}

const MOST_REMEMBERED_EXPRESSIONS = 100_000;

export class CFile {
  /** What reading the file found. After an error the answers cover only the code that could be read. */
  readonly diagnostics: readonly Diagnostic[];
  private readonly work: Work;
  /** The four sizes by function and expression, as parsing the text costs more than all else. */
  private readonly remembered = new Map<string | undefined, Map<string, (number | null)[]>>();

  constructor(input: Input, options: ReadOptions) {
    validateOptions(options);
    const task = { ...sourceOf(input), options };
    this.work = guarded(task.path, () => readWork(new UnitReader(), task));
    this.diagnostics = this.work.unit.diagnostics;
  }

  /** `__builtin_object_size(expression, type)` in bytes, or null if that is unknown. */
  size(expression: string, type: SizeType = 0, inside?: string): number | null {
    let known = this.remembered.get(inside);
    if (!known || known.size > MOST_REMEMBERED_EXPRESSIONS) this.remembered.set(inside, (known = new Map()));
    let bytes = known.get(expression);
    if (!bytes) known.set(expression, (bytes = this.evaluate(this.readQuery(expression, inside))));
    return bytes[validType(type)];
  }

  /** Throws an InputError at once if the expression is no pointer, or cannot be read. */
  parse(expression: string, inside?: string): ParsedExpression {
    const query = this.readQuery(expression, inside);
    let bytes: (number | null)[] | undefined;
    return { size: (type = 0) => (bytes ??= this.evaluate(query))[validType(type)] };
  }

  private readQuery(expression: string, inside: string | undefined): ReadQuery {
    return guarded(this.work.task.path, () => readQuery(this.work.unit, expression, inside));
  }

  private evaluate(query: ReadQuery): (number | null)[] {
    const { unit, task } = this.work;
    return guarded(task.path, () => bytesOfQuery(unit, query, task.options.compiler));
  }

  /** The answers in full, for an expression or else for each query that is written in the file. */
  sizes(expression?: string, { inside, types, explain }: SizeOptions = {}): SizeAnswer[] {
    const { unit, task } = this.work;
    const options = { inside, types: types?.map(validType), explain, compiler: task.options.compiler };
    return guarded(task.path, () =>
      expression === undefined ? sizesInUnit(unit, options) : sizesOfExpression(unit, expression, options),
    );
  }

  check({ fortify }: CheckSettings = {}): CheckReport {
    if (![undefined, 1, 2, 3].includes(fortify)) throw new UsageError(`fortify is 1, 2 or 3, not ${fortify}`);
    const collector = new Collector();
    collector.add(guarded(this.work.task.path, () => checkJob(this.work, { fortify })));
    return collector.finish({ files: 1, incomplete: Number(hasErrors(this)), skipped: 0 });
  }

  layout(options: LayoutOptions = {}): RecordReport[] {
    return guarded(this.work.task.path, () => describeLayouts([this.work.unit], options));
  }
}

function sourceOf(input: Input): Source {
  if (typeof input === 'string') return { path: input };
  if (typeof input?.text !== 'string') throw new UsageError('the input is a path, or { text } with C in it');
  return { path: input.path ?? 'input.c', bytes: Buffer.from(input.text) };
}

function validType(type: SizeType): SizeType {
  if ((type & 3) !== type) throw new UsageError(`a size's type is 0, 1, 2 or 3, not ${type}`);
  return type;
}

/** Code that overflows the stack or the heap is bad input like any other. */
function guarded<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError || error instanceof MayNotFit
      ? new InputError(faultDiagnostic(error, path))
      : error;
  }
}
