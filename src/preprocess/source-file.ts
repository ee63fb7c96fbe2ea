// A file with all that has been learnt about it and holds in any unit: its outline, and the tokens of the
// sections that some unit has reached.

import { SourceText } from '../source/source-text.js';
import type { Lexer } from './lexer.js';
import { LIMITS } from './limits.js';
import { LimitError, MESSAGES } from './messages.js';
import type { Outline, Outliner, Section } from './outline.js';
import { Id } from './spellings.js';
import { FLAG_BITS, type Token } from './token.js';
import { TokenKind } from './tokens.js';

const NO_WORDS = new Int32Array(0);

export class SourceFile {
  readonly source: SourceText;
  readonly outline: Outline;
  /** Finding out which file a path leads to takes system calls, so it is done only for these. */
  readonly maySayOnce: boolean;
  /** Two for each token: its id with its flags, and its offset. */
  words: Int32Array = NO_WORDS;
  private wordCount = 0;
  private mention: { readonly word: string; readonly isThere: boolean } | null = null;
  private knownGuard: number | null | undefined = undefined;

  constructor(
    readonly path: string,
    byteText: string,
    private readonly lexer: Lexer,
    outliner: Outliner,
  ) {
    this.source = new SourceText(byteText, lexer.rules.trigraphs);
    this.outline = outliner.outline(this.source.text, path);
    this.maySayOnce = /pragma[^\n]{1,80}once/i.test(this.source.text);
  }

  /** Makes sure that the section's text is in `words`. */
  lexText(section: Section): void {
    if (section.firstWord >= 0) return;
    const { lexer } = this;
    let { words, wordCount: count } = this;
    lexer.open(this.source, section.textStart, section.hash);
    for (let id = lexer.next(); id !== Id.End; id = lexer.next()) {
      if (count === words.length) words = this.grow();
      words[count++] = (id << FLAG_BITS) | lexer.flags;
      words[count++] = lexer.start;
    }
    section.firstWord = this.wordCount;
    section.endWord = this.wordCount = count;
  }

  /** The macro whose `#ifndef` stands around all of the file, if one does. */
  get guard(): number | null {
    if (this.knownGuard === undefined) this.knownGuard = this.findGuard();
    return this.knownGuard;
  }

  private findGuard(): number | null {
    const { sections, faults } = this.outline;
    const [first, endif, last] = [sections[0], sections.length - 2, sections[sections.length - 1]];
    if (first.directive !== 'ifndef' || first.nextBranch !== endif || sections[endif].directive !== 'endif')
      return null;
    if (faults.length > 0 || this.hasText(first) || this.hasText(last)) return null;
    const [name] = this.operand(first);
    return name && this.lexer.spellings.kind(name.id) === TokenKind.Identifier ? name.id : null;
  }

  mentions(word: string): boolean {
    if (this.mention?.word !== word) this.mention = { word, isThere: this.source.text.includes(word) };
    return this.mention.isThere;
  }

  hasText(section: Section): boolean {
    this.lexText(section);
    return section.endWord > section.firstWord;
  }

  /** The tokens after the directive's name. */
  operand(section: Section): readonly Token[] {
    return (section.operand ??= this.lexer.tokens(this.source, section.operandStart, section.end));
  }

  private grow(): Int32Array {
    if (this.words.length > 2 * LIMITS.tokensInUnit) throw new LimitError(MESSAGES.tooManyTokens());
    // The smallest fits in V8's own heap, where it is far cheaper to make.
    const words = new Int32Array(Math.max(16, this.words.length * 2, (this.source.text.length >> 4) * 2));
    words.set(this.words);
    return (this.words = words);
  }
}
