// Everything that the preprocessor has to say.

import type { Severity } from '../source/diagnostic.js';
import { MAX_FILE_BYTES } from '../source/limits.js';
import { LIMITS } from './limits.js';

export interface Message {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly help?: string;
  readonly follows?: string;
}

/** A limit that was passed in code which knows nothing of places. */
export class LimitError extends Error {
  constructor(readonly report: Message) {
    super(report.message);
  }
}

function error(code: string, message: string, help?: string): Message {
  return { severity: 'error', code, message, ...(help !== undefined && { help }) };
}

function warning(code: string, message: string, help?: string): Message {
  return { ...error(code, message, help), severity: 'warning' };
}

function limit(what: string, most: number, unit = ''): Message {
  return error('limit', `${what}: the limit is ${most.toLocaleString('en-US')}${unit}`);
}

export const MESSAGES = {
  // Files
  missingFile: (path: string) => error('missing-file', `cannot read ${path}: no such file`),
  unreadableFile: (path: string, cause: string) => error('unreadable-file', `cannot read ${path}: ${cause}`),
  binaryFile: (path: string) => error('binary-file', `${path} is a binary file, not C source`),
  unclosedComment: () => error('unclosed-comment', 'unterminated comment: this /* has no */'),
  missingHeader: (name: string, folders: readonly string[]) =>
    error(
      'missing-header',
      `cannot find ${name}; searched ${folders.join(', ')}`,
      'name the folder that holds it with -I FOLDER',
    ),
  cppHeader: (name: string) => error('c++', `this is C++ (it includes <${name}>), and objsize reads only C`),
  missingResource: (name: string) =>
    error('missing-header', `cannot find ${name} to embed`, 'name the folder that holds it with -I FOLDER'),
  fallbackHeader: (name: string, triple: string): Message => ({
    severity: 'note',
    code: 'fallback-headers',
    message: `no system <${name}> was found for ${triple}, so objsize's own fallback headers serve`,
    help: "name the folder of the target's headers with -isystem FOLDER",
  }),

  // Directives
  unknownDirective: (name: string) => error('bad-directive', `#${name} is not a preprocessing directive`),
  expected: (what: string, where: string) => error('bad-directive', `expected ${what} ${where}`),
  withoutIf: (name: string) => error('bad-directive', `#${name} has no #if before it`),
  afterElse: (name: string) => error('bad-directive', `#${name} comes after #else`),
  unclosedIf: (name: string) => error('bad-directive', `unterminated #${name}: it has no #endif`),
  includeInArguments: () => error('bad-directive', '#include cannot stand among the arguments of a macro'),
  unknownEmbedParameter: (name: string) => error('bad-directive', `#embed has no parameter '${name}'`),
  userError: (text: string) => error('error-directive', text),
  userWarning: (text: string) => warning('warning-directive', text),

  // Conditions
  badCondition: (wanted: string, found: string) =>
    error('bad-condition', `expected ${wanted} in this condition, but found ${found}`),
  divisionByZero: () => error('bad-condition', 'division by zero in #if'),

  // Macros
  badDefinition: (name: string, cause: string) => error('bad-macro', `in the macro ${name}, ${cause}`),
  unclosedArguments: (name: string) =>
    error('bad-macro-call', `the arguments of ${name} have no closing ')', so they take in all that follows`),
  argumentCount: (name: string, takes: string, given: number) =>
    error('bad-macro-call', `the macro ${name} takes ${takes}, but is given ${given}`),
  badPaste: (left: string, right: string) =>
    error('bad-paste', `pasting ${left} and ${right} does not give one token`),

  // Pragmas
  ignoredPack: (cause: string) => warning('pragma-pack', `this #pragma pack is ignored: ${cause}`),
  leakedPack: (header: string, pragma: string) =>
    warning(
      'pragma-pack-leak',
      `${header} leaves '#pragma ${pragma}' in force for the file that includes it`,
      'put #pragma pack(push, N) and #pragma pack(pop) around the records that need it',
    ),

  // Limits
  fileTooLarge: (path: string) => limit(`${path} is too large`, MAX_FILE_BYTES / 2 ** 20, ' MiB'),
  includesTooDeep: () => limit('#include is nested too deeply', LIMITS.includeDepth, ' levels'),
  tooManyIncludes: () => limit('too many files are included', LIMITS.includesInUnit),
  tooManyTokens: () => limit('the preprocessed file is too long', LIMITS.tokensInUnit, ' tokens'),
  tooManyDirectives: (path: string) => limit(`${path} has too many directives`, LIMITS.directivesInFile),
  directiveTooLong: () => limit('a macro or directive is too long', LIMITS.tokensInDirective, ' tokens'),
  tooManySpellings: () => limit('there are too many different names and literals', LIMITS.spellings),
  nestedTooDeeply: (what: string) => limit(`${what} nested too deeply`, LIMITS.nesting, ' levels'),
  expansionTooLarge: (name: string) =>
    limit(`the expansion of the macro ${name} is too large`, LIMITS.stepsInMacroUse, ' tokens'),
  tooMuchWork: () => limit('macros and directives in this file take too long', LIMITS.stepsInUnit, ' steps'),
  tooManyErrors: () => limit('too many preprocessing errors', LIMITS.diagnostics),
  tooIntricate: () => error('limit', 'a comment, literal or macro here passes the limit of the stack'),
};
