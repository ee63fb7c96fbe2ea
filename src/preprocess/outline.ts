// Finds a file's directives with regular expressions, without splitting it into tokens.
//
// The result is a list of sections, each some text and the directive that ends it. Every branch of a
// conditional knows the next one, so a dead branch costs nothing, and a header behind its guard costs one
// look-up. Tokens are added to a section when it is first reached, and stay for the next unit.

import { BLOCK_COMMENT, DIGIT_SEPARATOR, LINE_COMMENT, QUOTED, RAW_STRING } from '../source/patterns.js';
import type { LexicalRules } from './lexer.js';
import { LIMITS } from './limits.js';
import type { Macro } from './macro.js';
import { LimitError, type Message, MESSAGES } from './messages.js';
import type { Token } from './token.js';

export interface Section {
  readonly textStart: number;
  /** The offset of the `#`, which is also the end of the text. */
  readonly hash: number;
  /** The directive's name. Empty if it has none, as in a line marker or at the end of the file. */
  readonly directive: string;
  readonly operandStart: number;
  readonly end: number;
  /** For a branch of a conditional, the index of the section with the next `#elif`, `#else` or `#endif`. */
  nextBranch: number;

  /** Where the text's tokens are in the file's array. The start is -1 until they are lexed. */
  firstWord: number;
  endWord: number;
  operand: readonly Token[] | null;
  /** The macro that the directive names, or 0 until that has been read. */
  name: number;
  macro: Macro | null;
}

export interface Outline {
  /** The last one ends with the file, not with a directive. */
  readonly sections: readonly Section[];
  /** What is wrong with the file whichever branches are taken. */
  readonly faults: readonly { readonly offset: number; readonly message: Message }[];
}

const BLANKS = String.raw`[ \t\f\v\0]*(?:${BLOCK_COMMENT}[ \t\f\v\0]*)*`;
const HASH = '(?:#(?!#)|%:(?!%:))';
/** From the line end before a directive through its name. */
const HEAD = new RegExp(String.raw`\n?${BLANKS}(${HASH}${BLANKS})([A-Za-z_]\w*|)`, 'y');

export class Outliner {
  private readonly restOfText: RegExp;
  private readonly restOfLine: RegExp;

  constructor(rules: LexicalRules) {
    const pieces = [
      String.raw`[^\n/"']+`,
      BLOCK_COMMENT,
      LINE_COMMENT,
      String.raw`/(?!\*)`,
      ...(rules.rawStrings ? [RAW_STRING] : []),
      ...(rules.c23 ? [DIGIT_SEPARATOR] : []),
      QUOTED,
    ].join('|');
    // Each repetition takes room on the engine's stack, so a long stretch is matched in several steps.
    this.restOfLine = new RegExp(`(?:${pieces}){1,4096}`, 'y');
    this.restOfText = new RegExp(String.raw`(?:${pieces}|\n(?!${BLANKS}${HASH})){1,4096}`, 'y');
  }

  outline(text: string, path: string): Outline {
    const sections: Section[] = [];
    let textStart = 0;
    let at = 0;
    for (;;) {
      // Most directives follow another at once, so that is tried first.
      let head = headAt(text, textStart);
      if (head === null) head = headAt(text, (at = skip(this.restOfText, text, textStart)));
      if (head === null) break;
      if (sections.length === LIMITS.directivesInFile) throw new LimitError(MESSAGES.tooManyDirectives(path));
      const name = head[2];
      const operandStart = HEAD.lastIndex;
      const end = this.endOfLine(text, operandStart);
      sections.push(
        makeSection(textStart, operandStart - name.length - head[1].length, name, operandStart, end),
      );
      textStart = end;
    }
    sections.push(makeSection(textStart, at, '', at, at));
    // Nothing else stops the search short of the end.
    const faults = at < text.length ? [{ offset: at, message: MESSAGES.unclosedComment() }] : [];
    return { sections, faults: [...faults, ...linkBranches(sections)] };
  }

  private endOfLine(text: string, from: number): number {
    const { restOfLine } = this;
    let at = (restOfLine.lastIndex = from);
    while (at < text.length && text[at] !== '\n' && restOfLine.test(text)) at = restOfLine.lastIndex;
    return at;
  }
}

function makeSection(textStart: number, hash: number, directive: string, from: number, end: number): Section {
  return {
    textStart,
    hash,
    directive,
    operandStart: from,
    end,
    nextBranch: -1,
    firstWord: -1,
    endWord: -1,
    operand: null,
    name: 0,
    macro: null,
  };
}

function headAt(text: string, at: number): RegExpExecArray | null {
  HEAD.lastIndex = at;
  return HEAD.exec(text);
}

function skip(pattern: RegExp, text: string, from: number): number {
  let at = (pattern.lastIndex = from);
  while (pattern.test(text)) at = pattern.lastIndex;
  return at;
}

function linkBranches(sections: readonly Section[]): Outline['faults'] {
  const faults: { offset: number; message: Message }[] = [];
  const open: Section[] = [];
  for (let index = 0; index < sections.length; index++) {
    const section = sections[index];
    const { directive, hash } = section;
    const role = BRANCH_ROLES.get(directive);
    if (role === undefined) continue;
    if (role !== 'first') {
      const previous = open.pop();
      if (previous === undefined) {
        faults.push({ offset: hash, message: MESSAGES.withoutIf(directive) });
        continue;
      }
      if (previous.directive === 'else' && role === 'later')
        faults.push({ offset: hash, message: MESSAGES.afterElse(directive) });
      previous.nextBranch = index;
    }
    if (role !== 'end') open.push(section);
  }
  for (const section of open) {
    section.nextBranch = sections.length - 1;
    faults.push({ offset: section.hash, message: MESSAGES.unclosedIf(section.directive) });
  }
  return faults;
}

const BRANCH_ROLES = new Map<string, 'first' | 'later' | 'end'>([
  ['if', 'first'],
  ['ifdef', 'first'],
  ['ifndef', 'first'],
  ['elif', 'later'],
  ['elifdef', 'later'],
  ['elifndef', 'later'],
  ['else', 'later'],
  ['endif', 'end'],
]);
