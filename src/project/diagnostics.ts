// What can go wrong with a file as a whole, before or around the stages that read it.

import { InputError } from '../source/diagnostic.js';
import type { Diagnostic, Severity } from '../source/diagnostic.js';
import { MayNotFit } from './memory.js';
import { UsageError } from './usage-error.js';

const DIAGNOSTICS = {
  'unreadable-file': ['error', (cause) => `cannot read this file: ${cause}`],
  'c++': ['error', () => 'this is C++, and objsize reads only C'],
  'not-source': ['error', (kind) => `this is ${kind}, not C source`],
  'bad-flags': ['error', (cause) => `cannot use this file's flags: ${cause}`],
  'unmodelled-flag': [
    'warning',
    (flag) => `${flag} changes layouts and is not modelled, so sizes may be wrong`,
  ],
  'not-in-database': [
    'warning',
    () => 'the database has no entry for this path, so it is read without its flags',
  ],
  'no-files': ['error', () => 'there is no C file in this folder'],
  'all-ignored': ['warning', () => '.gitignore names every C file in this folder; --no-gitignore reads them'],
  'bad-database': ['error', (cause) => `cannot use this compilation database: ${cause}`],
  'stale-database': ['error', (cause) => `this compilation database is stale, and is not used: ${cause}`],
  'bad-settings': ['error', (cause) => `cannot use these settings: ${cause}`],
  'bad-baseline': ['error', (cause) => `cannot use this baseline: ${cause}`],
  'bad-report': ['error', (cause) => `cannot use this as a report of objsize check: ${cause}`],
  'missing-shard': ['error', (shards) => `the run is not whole: no report was given for shard ${shards}`],
  'too-deep': ['error', () => 'the code nests more deeply than the limit of the stack allows'],
  'out-of-memory': ['error', () => "this file needs more memory than Node's limit allows"],
  'internal-error': ['error', (cause) => `objsize failed on this file, through a fault of its own: ${cause}`],
  'bad-ignore': ['warning', (cause) => `this objsize-ignore comment is wrong: ${cause}`],
  'unused-ignore': [
    'note',
    (reason) => `this objsize-ignore comment hides no finding${reason && ` (${reason})`}`,
  ],
} satisfies Record<string, [Severity, (detail: string) => string]>;

export function fileDiagnostic(code: keyof typeof DIAGNOSTICS, file: string, detail = ''): Diagnostic {
  const [severity, word] = DIAGNOSTICS[code];
  return { file, line: 1, column: 1, severity, code, message: word(detail) };
}

/** Whatever was thrown while a file was worked on, as a diagnostic for that file. */
export function faultDiagnostic(error: unknown, file: string): Diagnostic {
  if (error instanceof InputError) return error.diagnostic;
  if (error instanceof UsageError) return fileDiagnostic('bad-flags', file, error.message);
  const message = error instanceof Error ? error.message : String(error);
  if (message.includes('call stack size')) return fileDiagnostic('too-deep', file);
  if (error instanceof MayNotFit || message.includes('heap out of memory'))
    return {
      ...fileDiagnostic('out-of-memory', file),
      help: 'NODE_OPTIONS=--max-old-space-size=MEGABYTES raises the limit',
    };
  if (process.env.OBJSIZE_DEBUG) console.error(error);
  return fileDiagnostic('internal-error', file, message);
}
