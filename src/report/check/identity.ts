// What makes a finding the same one after the code around it has changed: what it says, where in the
// program it is, and its text. Line numbers play no part.

import { type Finding, SEVERITIES } from './report.js';

export interface Identity {
  readonly code: string;
  /** What objsize gave, whatever the settings make of it. */
  readonly severity: string;
  /** The function whose body holds the call, or empty. */
  readonly within: string;
  /** The call and its destination, or empty. */
  readonly call: string;
  /** The source line without comments and blanks. */
  readonly text: string;
  /** The whole call in that form, over however many lines. */
  readonly callText?: string;
}

const MOST_LINES_TO_EXCERPT = 8;
const LITERAL_OR_FILLER = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\/\/.*|\/\*.*?(?:\*\/|$)|\s+/g;

export function withoutFiller(code: string): string {
  return code.replace(LITERAL_OR_FILLER, '$1');
}

export function identityOf({ code, severity, defaultSeverity, call, excerpt, message }: Finding): Identity {
  return {
    code,
    severity: defaultSeverity ?? severity,
    within: call?.within ?? '',
    call: call ? `${call.function}(${call.destination})` : '',
    text: excerpt ? withoutFiller(excerpt.text) : message,
    callText: call?.callText,
  };
}

/** Whether `known` is the same finding as `found`, and was no milder. */
export function accounts(known: Identity, found: Identity): boolean {
  const rank = ({ severity }: Identity): number => SEVERITIES.findIndex((each) => each === severity);
  if (known.code !== found.code || known.within !== found.within || rank(known) < rank(found)) return false;
  if (withoutFiller(known.call) !== withoutFiller(found.call)) return false;
  if (known.callText && found.callText) return known.callText === found.callText;
  return known.text === found.text || (found.callText !== undefined && isPartOf(known.text, found.callText));
}

/** An entry that has only its line holds the whole call, or the part that stood on that line. */
function isPartOf(lineText: string, callText: string): boolean {
  const start = lineText.indexOf(callText.slice(0, callText.indexOf('(') + 1));
  if (start < 0) return lineText.endsWith(',') && callText.includes(lineText);
  return lineText.includes(callText) || callText.startsWith(lineText.slice(start));
}

/**
 * Whether a file's lines are those that a finding was made from. A `#line` directive or a later edit makes
 * them differ. The excerpt shows the destination, which may stand below the start of its call.
 */
export function holdsExcerpt(
  lineAt: (line: number) => string,
  { line, excerpt }: Pick<Finding, 'line' | 'excerpt'>,
): boolean {
  const quoted = excerpt?.text.replace(/^\u2026|\u2026$/g, '') ?? '';
  return Array.from({ length: MOST_LINES_TO_EXCERPT }).some((_, below) =>
    lineAt(line + below).includes(quoted),
  );
}

/** Gives each finding a name that lasts when lines move. Those that are alike in a file go by their order. */
export function fingerprinter(form: 'line' | 'call'): (path: string, finding: Finding) => string {
  const seen = new Map<string, number>();
  return (path, finding) => {
    const { code, severity, within, call, text, callText = text } = identityOf(finding);
    const digest = fnv1a(
      path + JSON.stringify([code, severity, within, call, form === 'line' ? text : callText]),
    );
    seen.set(digest, (seen.get(digest) ?? 0) + 1);
    return `${digest}:${seen.get(digest)}`;
  };
}

function fnv1a(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  return hash.toString(16).padStart(16, '0');
}
