// The JSON of a check, as it is saved by one run and read back by `merge`.

import type { Guess } from '../preprocess/guesses/guess.js';
import { SEVERITIES, VERDICTS } from '../report/check/report.js';
import type { CheckReport } from '../report/check/report.js';
import type { Cause } from '../report/reading/causes.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { fileDiagnostic } from './diagnostics.js';
import { isNumber, isOneOf, isText, readOwnFile } from './json-file.js';
import type { Shard } from './plan.js';

export const REPORT_FORMAT_VERSION = 1;

export interface SavedReport extends Omit<CheckReport, 'targets' | 'toolchains'> {
  readonly targets?: readonly string[];
  readonly toolchains?: CheckReport['toolchains'];
  readonly shard?: Shard;
  readonly causes?: readonly Cause[];
  readonly guesses?: readonly Guess[];
}

const isSize = (value: unknown): boolean => value === null || isNumber(value);
const POSITION = { file: isText, line: isNumber, column: isNumber };
const MESSAGE = { ...POSITION, message: isText };
const EXCERPT = { text: isText, column: isNumber, length: isNumber };
const EDIT = { ...POSITION, endLine: isNumber, endColumn: isNumber, text: isText };
const FINDING = {
  ...MESSAGE,
  'defaultSeverity?': isOneOf(SEVERITIES.slice(1)),
  'related?': [MESSAGE],
  'help?': isText,
  'follows?': isText,
  'subject?': isText,
  'suppressed?': { by: isText, 'reason?': isText },
} as const;

const SHAPE = {
  diagnostics: [{ ...FINDING, severity: isOneOf(SEVERITIES.slice(1)), code: isText, 'excerpt?': EXCERPT }],
  calls: [
    {
      ...FINDING,
      function: isText,
      within: isText,
      destination: isText,
      verdict: isOneOf(VERDICTS),
      severity: isOneOf(SEVERITIES),
      needs: { min: isSize, max: isSize },
      room: { member: isSize, object: isSize },
      details: [isText],
      excerpt: EXCERPT,
      fortify: { compiler: isText, level: isNumber, limit: isSize, outcome: isText },
      'kind?': isText,
      'reason?': isText,
      'assumes?': isText,
      'witness?': { message: isText, path: [MESSAGE] },
      'fixes?': [{ description: isText, edits: [EDIT] }],
      'endLine?': isNumber,
      'endColumn?': isNumber,
      'callText?': isText,
    },
  ],
  summary: { files: isNumber, incomplete: isNumber, skipped: isNumber },
  'causes?': [{ id: isText, files: isNumber }],
  'guesses?': [{ kind: isText, name: isText, path: isText, 'folder?': isText }],
  'targets?': [isText],
  'toolchains?': [
    {
      compiler: isOneOf(['gcc', 'clang']),
      compilerVersion: isNumber,
      compilerBasis: isText,
      libc: isText,
      libcBasis: isText,
      level: isNumber,
      fortification: isText,
    },
  ],
  'shard?': { index: isNumber, count: isNumber },
} as const;

export function readSavedReport(path: string): SavedReport {
  return readOwnFile(path, 'bad-report', REPORT_FORMAT_VERSION, SHAPE);
}

/** A shard that failed to run must not look like a clean one. */
export function missingShards(reports: readonly { path: string; shard?: Shard }[]): Diagnostic[] {
  const pathsByCount = new Map(reports.flatMap(({ shard, path }) => (shard ? [[shard.count, path]] : [])));
  return [...pathsByCount].flatMap(([count, path]) => {
    const given = new Set(reports.map(({ shard }) => shard?.count === count && shard.index));
    const missing: string[] = [];
    for (let index = 1; index <= count && missing.length < 20; index++)
      if (!given.has(index)) missing.push(`${index}/${count}`);
    return missing.length > 0 ? [fileDiagnostic('missing-shard', path, missing.join(', '))] : [];
  });
}
