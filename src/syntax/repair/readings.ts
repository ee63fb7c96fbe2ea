// The ways to read on past a syntax error. Each is a set of marks, and they come in tiers: first those that
// only take an unknown word for a type or a macro, and last those that give up a whole statement.

import type { TokenRange } from '../../preprocess/tokens.js';
import { Code, PLAIN_SPELLINGS } from '../generated/codes.js';
import { looksLikeMacro, type Scan } from './scan.js';

export interface Mark extends TokenRange {
  readonly role: '@macro' | '@value' | '@statement' | '@loop';
}
export type Reading = readonly Mark[];
export type Item = 'ExternalDeclaration' | 'BlockItem' | 'Member';

/** How many brackets around the error are looked at, and how many words in one declarator. */
const MOST_LEVELS = 4;
const MOST_WORDS = 8;

const STATEMENT_ENDS = [Code[';'], Code['}']];
const BEFORE_DECLARATOR = [...STATEMENT_ENDS, Code[','], Code['=']];
const AFTER_DECLARATOR = [Code[';'], Code[','], Code['='], Code['{'], Code[':']];
const BEFORE_VALUE = [Code[';'], Code[','], Code['='], Code.return, Code.case];
const AFTER_VALUE = [Code[';'], Code[',']];
const TAG_KEYWORDS: readonly number[] = [Code.struct, Code.union, Code.enum];
const TYPE_KEYWORD =
  /^(void|char|short|int\d*|long|float\w*|double|bool|(un)?signed|struct|union|enum|typeof\w*|@macro)$/;

/** `failed` is the token at which the parse stopped. */
export function* tiersOfReadings(scan: Scan, item: Item, failed: number): Generator<Reading[]> {
  const places = [failed];
  for (let open; places.length <= MOST_LEVELS && (open = scan.opener(places[places.length - 1])) !== null;)
    places.push(open);
  yield joinedStrings(scan, failed);
  if (item === 'BlockItem') yield loopMacros(scan, places);
  else yield [...lonelyMacro(scan, item), ...wrappedPrototype(scan, item, failed)];
  // A cast fails only at what follows it.
  const inCast = scan.codes[failed - 1] === Code[')'] && failed - 1 > scan.start ? [failed - 1] : [];
  const declarators = [...new Set([...inCast, ...places, scan.start])].flatMap((at) =>
    unknownWords(scan, at),
  );
  yield declarators.filter((marks) =>
    marks.every(({ start, end }) => end <= failed || start >= failed || end - start === 1),
  );
  yield places.length === 1 ? unendedStatement(scan, failed) : unnamedParameters(scan, places[1], failed);
  yield [
    ...places.flatMap((at) => unreadValues(scan, at)),
    ...declarators,
    ...places.slice(1).flatMap((open) => unreadParameters(scan, open)),
  ];
  yield unreadStatements(scan, item, failed);
}

function marked(role: Mark['role'], start: number, end: number | null): Reading[] {
  return end === null || end <= start ? [] : [[{ role, start, end }]];
}

/** `"%" PRIu64 "\n"`. */
function joinedStrings(scan: Scan, failed: number): Reading[] {
  const { codes } = scan;
  const isPart = (token: number): boolean => codes[token] === Code.STRING || scan.mayBeMacro(token);
  let start = failed;
  for (;;) {
    const name = codes[start - 1] === Code[')'] ? (scan.opener(start - 1) ?? 0) - 1 : start - 1;
    if (name <= scan.start || !isPart(name)) break;
    start = name;
  }
  let end = failed;
  while (isPart(end)) end = scan.use(end).end;
  const hasString = codes.subarray(start, end).includes(Code.STRING);
  return hasString && start < failed && end > failed ? marked('@value', start, end) : [];
}

/** `for_each(list, item) …` or `FOREVER { … }`. A macro that merely lacks its `;` is safe to take for one. */
function loopMacros(scan: Scan, places: readonly number[]): Reading[] {
  const { codes } = scan;
  return places.flatMap((at) => {
    const open = codes[at - 1] === Code[')'] ? scan.opener(at - 1) : null;
    return [...(open === null ? [] : [open - 1]), at - 1].flatMap((name) => {
      if (name < scan.start || !scan.mayBeMacro(name)) return [];
      const { end } = scan.use(name);
      return beginsStatement(scan, name, end) ? marked('@loop', name, end) : [];
    });
  });
}

/** Whether a statement follows the macro, and not the rest of a declaration or an expression. */
function beginsStatement(scan: Scan, name: number, next: number): boolean {
  const code = scan.codes[next];
  if (/^(\{|if|for|while|do|switch|return|goto|break|continue)$/.test(PLAIN_SPELLINGS[code])) return true;
  if (code !== Code.IDENTIFIER) return false;
  if (scan.linesBefore(next) > 0)
    return !scan.isUndeclared(next) || next > name + 1 || scan.codes[next + 1] === Code['('];
  return next > name + 1 && (!scan.isUndeclared(next) || scan.codes[next + 1] === Code['(']);
}

/** `BEGIN_DECLS` belongs to no declaration, as the blank line after it shows. Nor does a macro on a member's line. */
function lonelyMacro(scan: Scan, item: Item): Reading[] {
  const { start } = scan;
  if (!scan.mayBeMacro(start) || /pack|align/i.test(scan.text(start))) return [];
  const { end } = scan.use(start);
  const lines = scan.linesBefore(end);
  const isRepeated = scan.text(end) === scan.text(start) && end > start + 1;
  const isAlone =
    lines > 1 || isRepeated || (lines > 0 && item === 'Member' && looksLikeMacro(scan.text(start)));
  return isAlone && scan.codes[end] !== Code['{'] ? marked('@statement', start, end) : [];
}

/** `void f PARAMS((int));` declares no variable. */
function wrappedPrototype(scan: Scan, item: Item, failed: number): Reading[] {
  const { codes } = scan;
  const isWrapped = codes[failed + 1] === Code['('] && codes[failed + 2] === Code['('];
  if (item === 'Member' || !isWrapped || !scan.isUndeclared(failed) || codes[failed - 1] !== Code.IDENTIFIER)
    return [];
  const { end } = scan.use(failed);
  return codes[end] === Code[';'] ? marked('@statement', scan.start, end + 1) : [];
}

/** `(u32, u8, const char *)` starts like a list of old-style parameters. */
function unnamedParameters(scan: Scan, open: number, failed: number): Reading[] {
  const marks: Mark[] = [];
  for (let at = open + 1; at < failed && scan.isUndeclared(at) && scan.codes[at + 1] === Code[',']; at += 2)
    marks.push({ role: '@macro', start: at, end: at + 1 });
  return marks.length > 0 ? [marks] : [];
}

/** Of the words of the declarator around a token, at most one is its name. The rest are types and macros. */
function unknownWords(scan: Scan, token: number): Reading[] {
  const { codes } = scan;
  const stop = scan.forward(token, AFTER_DECLARATOR);
  if (stop === null) return [];
  const first = scan.backward(token, BEFORE_DECLARATOR);
  const split = afterOldStyleList(scan, first, stop);
  const [start, end] = token < split ? [first, split] : [split, stop];
  const words: TokenRange[] = [];
  let typeToken = start > scan.start && codes[start - 1] === Code['}'] ? start - 1 : end;
  for (let at = start; at < end && words.length <= MOST_WORDS;) {
    const isType = scan.isTypedef(at) || TYPE_KEYWORD.test(PLAIN_SPELLINGS[codes[at]]);
    if (isType) typeToken = Math.min(typeToken, at);
    const isTag = TAG_KEYWORDS.includes(codes[at - 1]) && codes[end] !== Code['{'];
    const isWord = codes[at] === Code.IDENTIFIER && !isType && !isTag;
    if (isWord) words.push(scan.use(at));
    const isGroup = codes[at] === Code['('] || codes[at] === Code['['];
    at = isWord ? words[words.length - 1].end : isGroup ? (scan.past(at) ?? end) : at + 1;
  }
  if (words.length > MOST_WORDS) return [];
  const hasList = (word: TokenRange): boolean => word.end > word.start + 1;
  // It has a body, or ends in a list after a name that is not in the style of a macro.
  const isFunction =
    codes[end] === Code['{']
      ? words.some(hasList)
      : words
          .slice(1)
          .some((word) => hasList(word) && word.end === end && !looksLikeMacro(scan.text(word.start)));
  const rank = (word: TokenRange, index: number): number => {
    const name = scan.text(word.start);
    const isType =
      (index === 0 && word.start < typeToken) || (index < words.length - 1 && name.endsWith('_t'));
    return (
      index -
      MOST_WORDS *
        (8 * Number(isType) +
          4 * Number(isFunction && !hasList(word)) +
          2 * Number(looksLikeMacro(name)) -
          Number(hasList(word)))
    );
  };
  const ranks = new Map(words.map((word, index) => [word, rank(word, index)]));
  // In `struct tag *f(void) {` the tag is no macro, and in `struct PACKED tag {` the first word is.
  const tag = words.find((word) => TAG_KEYWORDS.includes(codes[word.start - 1]));
  const names = words
    .filter((word) => !isFunction || hasList(word) || (tag && word.end === end))
    .sort((first, second) => ranks.get(second)! - ranks.get(first)!);
  const mayBeNameless = !isFunction || tag !== undefined || words[words.length - 1].end < end;
  return (tag ? [[tag], []] : [[]])
    .flatMap((kept) =>
      (mayBeNameless ? [...names, null] : names).map((name) =>
        words.filter((word) => word !== name && !kept.includes(word)),
      ),
    )
    .filter((macros) => macros.length > 0 && macros.every((word) => scan.mayBeMacro(word.start)))
    .map((macros) => macros.map((word): Mark => ({ ...word, role: '@macro' })));
}

/** In `f(a, b) count_t a;` the declaration of a parameter begins after the list that names it. */
function afterOldStyleList(scan: Scan, start: number, end: number): number {
  const open = scan.forward(start, [Code['(']]);
  const past = open !== null && open < end ? scan.past(open) : null;
  if (open === null || past === null || past + 1 >= end) return start;
  const listed = new Set<string>();
  for (let at = open + 1; at < past - 1; at += 2) {
    if (scan.codes[at] !== Code.IDENTIFIER || (at + 2 < past && scan.codes[at + 1] !== Code[',']))
      return start;
    listed.add(scan.text(at));
  }
  for (let at = past + 1; at < end && scan.codes[at] !== Code['(']; at++)
    if (listed.has(scan.text(at))) return past;
  return start;
}

/** What stands before a word that begins a later line has most likely lost its `;`. */
function unendedStatement(scan: Scan, failed: number): Reading[] {
  const code = scan.codes[failed];
  const isEnded = code === Code['}'] || (/^\w/.test(PLAIN_SPELLINGS[code]) && scan.linesBefore(failed) > 0);
  const isLabel = code === Code[':'] && scan.mayBeMacro(scan.start);
  return isEnded || isLabel ? marked('@statement', scan.start, failed + Number(isLabel)) : [];
}

/** The argument, element or initializer that holds the token, and then the call whose list it opens. */
function unreadValues(scan: Scan, token: number): Reading[] {
  const isCall = scan.codes[token] === Code['('] && token > scan.start && scan.mayBeMacro(token - 1);
  const start = scan.backward(token, BEFORE_VALUE);
  const isInBlock = scan.codes[start - 1] === Code[';'] || start === scan.start;
  return [
    ...(isCall ? marked('@value', token - 1, scan.past(token)) : []),
    ...(isInBlock ? [] : marked('@value', start, scan.forward(token, AFTER_VALUE))),
  ];
}

/** `HANDLER("name", int, count) { … }`. */
function unreadParameters(scan: Scan, open: number): Reading[] {
  const end = scan.codes[open] === Code['('] ? scan.past(open) : null;
  return end !== null && scan.codes[end] === Code['{'] ? marked('@macro', open + 1, end - 1) : [];
}

/** The statement around the token. If it has a block, only its head is given up. */
function unreadStatements(scan: Scan, item: Item, failed: number): Reading[] {
  let at = failed;
  for (let open; (open = scan.opener(at)) !== null && scan.codes[open] !== Code['{'];) at = open;
  const start = scan.backward(at, STATEMENT_ENDS);
  if (item === 'ExternalDeclaration' && scan.opener(start) === null) return [];
  if (scan.codes[failed] === Code.else) return marked('@loop', failed, failed + 1);
  const block = scan.forward(at, [Code['{'], Code[';']]);
  const hasBlock = block !== null && scan.codes[block] === Code['{'];
  return [
    ...(hasBlock ? marked('@loop', start, block) : []),
    ...marked('@statement', start, statementEnd(scan, failed)),
  ];
}

/** Past the next `;` or block, or up to the `}` around it. Only braces count, as other brackets may be the fault. */
export function statementEnd({ codes }: Scan, from: number): number | null {
  for (let at = from, depth = 0; codes[at] !== Code.END; at++) {
    if (codes[at] === Code['{']) depth++;
    else if (codes[at] === Code['}'] && --depth <= 0) return depth < 0 ? at : at + 1;
    else if (codes[at] === Code[';'] && depth === 0) return at + 1;
  }
  return null;
}
