// What makes a finding the same one after the code around it has changed: what it says, where in the
// program it is, and the text of its line. Line numbers play no part.

import type { Finding } from './report.js';

export interface Identity {
  readonly code: string;
  readonly severity: string;
  /** The function whose body holds the call, or empty. */
  readonly within: string;
  /** The call and its destination, or empty. */
  readonly call: string;
  /** The source line without comments and blanks. */
  readonly text: string;
}

const LITERAL_OR_FILLER = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\/\/.*|\/\*.*?(?:\*\/|$)|\s+/g;

export function identityOf({ code, severity, call, excerpt, message }: Finding): Identity {
  return {
    code,
    severity,
    within: call?.within ?? '',
    call: call ? `${call.function}(${call.destination})` : '',
    text: excerpt?.text.replace(LITERAL_OR_FILLER, '$1') ?? message,
  };
}

export function identityKey({ code, severity, within, call, text }: Identity): string {
  return JSON.stringify([code, severity, within, call, text]);
}
