// The library. `read` gives a file to ask many questions of, and the other three functions ask one.

import { CFile } from './project/c-file.js';
import type { Input, ParsedExpression, SizeOptions } from './project/c-file.js';
import type { CheckSettings } from './project/check-job.js';
import type { ReadOptions } from './project/options.js';
import type { CheckReport } from './report/check/report.js';
import type { LayoutOptions, RecordReport } from './report/layout/report.js';
import type { SizeAnswer } from './size/queries.js';
import type { Diagnostic } from './source/diagnostic.js';

export type { CheckedCall } from './fortify/checked-call.js';
export { UsageError } from './project/usage-error.js';
export type { MemberReport } from './report/layout/report.js';
export { InputError } from './source/diagnostic.js';
export type {
  CFile,
  CheckReport,
  CheckSettings,
  Diagnostic,
  Input,
  LayoutOptions,
  ParsedExpression,
  ReadOptions,
  RecordReport,
  SizeAnswer,
  SizeOptions,
};

/** Throws an InputError if the file cannot be read at all. Errors in its code are in `diagnostics`. */
export function read(input: Input, options: ReadOptions = {}): CFile {
  return new CFile(input, options);
}

/** What `objsize size --format json` prints. */
export function sizes(
  input: Input,
  options: ReadOptions & SizeOptions & { readonly expressions?: readonly string[] } = {},
): { queries: SizeAnswer[]; diagnostics: readonly Diagnostic[] } {
  const file = read(input, options);
  const { expressions = [undefined] } = options;
  return { queries: expressions.flatMap((text) => file.sizes(text, options)), diagnostics: file.diagnostics };
}

/** What `objsize check --format json` prints. */
export function check(input: Input, options: ReadOptions & CheckSettings = {}): CheckReport {
  return read(input, options).check(options);
}

/** What `objsize layout --format json` prints. */
export function layout(
  input: Input,
  options: ReadOptions & LayoutOptions = {},
): { records: RecordReport[]; diagnostics: readonly Diagnostic[] } {
  const file = read(input, options);
  return { records: file.layout(options), diagnostics: file.diagnostics };
}
