// The finished tokens of a unit, as later stages see them. Everything but the ids is worked out on demand,
// since only the few tokens that appear in a message are ever asked about.

import { byteTextOf } from '../source/decode.js';
import { type Excerpt, InputError, type Position, type Remark } from '../source/diagnostic.js';
import { joinPath } from '../source/paths.js';
import type { Context } from './context.js';
import { standalone } from './header-search.js';
import { type Place, positionIn } from './output.js';
import { unknownPacking } from './packing.js';
import { describeTokens } from './print.js';
import { readFile } from './reader.js';
import { Id } from './spellings.js';
import { FLAG_BITS } from './token.js';
import { TokenKind } from './tokens.js';
import type { Packing, Spellings, TokenRange, Tokens, UndecidedGroup, UnreadHeader } from './tokens.js';

export class UnitTokens implements Tokens {
  readonly spellings: Spellings;
  readonly count: number;
  ids: Int32Array;
  readonly unreadHeaders: UnreadHeader[] = [];
  readonly undecidedGroups: UndecidedGroup[] = [];
  readonly weakNames: readonly string[];

  constructor(private readonly context: Context) {
    this.spellings = context.spellings;
    this.count = this.close();
    const { ids, gaps, directives } = context.output;
    this.ids = ids;
    gaps.values.forEach((gap, index) => {
      const [{ name }, token] = [gap, gaps.tokens[index]];
      if (gap.kind === 'group')
        this.undecidedGroups.push({ start: token - gap.tokenCount, end: token, name, skipped: gap.skipped });
      if (gap.kind !== 'header') return;
      this.unreadHeaders.push({ name, token });
      this.undecidedGroups.push({ start: token, end: token, name, skipped: [], isHeader: true });
    });
    this.weakNames = directives.values.flatMap((line) => /^#pragma weak ([\w$]+)/.exec(line)?.[1] ?? []);
  }

  position(token: number): Position {
    return positionIn(this.place(token), this.context.output.offsets[token]);
  }

  excerpt({ start, end }: TokenRange): Excerpt {
    const { source } = this.place(start);
    const { offsets } = this.context.output;
    // Macros may put their arguments in any order, so any token of the range may be the rightmost.
    let rightmost = start;
    for (let token = start + 1; token < end && this.place(token).source === source; token++)
      if (offsets[token] > offsets[rightmost]) rightmost = token;
    this.lexWritten(rightmost);
    return source.excerpt(offsets[start], Math.max(this.context.lexer.at, offsets[start] + 1));
  }

  text({ start, end }: TokenRange): string {
    return describeTokens(this.context, start, end);
  }

  macroName(token: number): string | null {
    return this.supplier(token) === 0 ? null : this.spellings.text(this.lexWritten(token));
  }

  macroRemarks(token: number): Remark[] {
    if (this.supplier(token) === 0) return [];
    const outermostAndInnermost = new Set([this.lexWritten(token), this.supplier(token)]);
    return [...outermostAndInnermost].flatMap((name) => this.remarkOn(name, token) ?? []);
  }

  isGuessed(token: number): boolean {
    return this.context.macros.definitionAt(this.ids[token], token)?.kind === 'guessed';
  }

  macroBody(name: string, marker?: string): string | null {
    const idOf = (text: string): number => this.spellings.intern(text, TokenKind.Identifier);
    return (
      this.context.macros.before(idOf(name), marker === undefined ? -1 : idOf(marker))?.text.trim() ?? null
    );
  }

  inSystemHeader(token: number): boolean {
    return this.place(token).isSystem;
  }

  inMainFile(token: number): boolean {
    return this.place(token).isMain;
  }

  inLibraryHeader(token: number): boolean {
    const { isSystem, isMain, spelledFile } = this.place(token);
    const { systemFolders } = this.context.options;
    return (
      !isSystem && !isMain && systemFolders.some((folder) => spelledFile.startsWith(joinPath(folder, '')))
    );
  }

  endOfUserHeaders(): number {
    const { tokens, values } = this.context.output.places;
    const last = values.findLastIndex(
      ({ isSystem, isMain }, index) => !isSystem && !isMain && tokens[index] < tokens[index + 1],
    );
    return last < 0 ? 0 : tokens[last + 1];
  }

  packing(token: number): Packing {
    const { pack, output } = this.context;
    const packing = pack.history.at(token);
    const unknownName = output.gaps.values.length > 0 ? unknownPacking(output.gaps, token) : null;
    return unknownName === null ? packing : { ...packing, unknownName };
  }

  append(text: string, label: string): TokenRange {
    const { context } = this;
    const start = context.output.count;
    const file = context.shared.store.fromText(label, byteTextOf(text));
    const earlier = context.diagnostics.length;
    context.steps = context.errorCount = 0;
    readFile(context, standalone(file), false);
    const end = this.close();
    this.ids = context.output.ids;
    const error = context.diagnostics.splice(earlier).find(({ severity }) => severity === 'error');
    if (error !== undefined) throw new InputError(error);
    return { start, end };
  }

  /** Adds an End token just past the last text, and gives its index. */
  private close(): number {
    const { output, place } = this.context;
    output.push(Id.End, place.source.text.trimEnd().length, 0);
    return output.count - 1;
  }

  private place(token: number): Place {
    return this.context.output.places.at(token);
  }

  private supplier(token: number): number {
    return this.context.output.origins[token] >> FLAG_BITS;
  }

  /** Lexes what is written at the token's position: the token itself, or the name of the outermost macro. */
  private lexWritten(token: number): number {
    const { lexer, output } = this.context;
    const { source } = this.place(token);
    lexer.open(source, output.offsets[token], source.text.length);
    return lexer.next();
  }

  private remarkOn(name: number, token: number): Remark | null {
    const macro = this.context.macros.definitionAt(name, token);
    const place = this.context.output.places.values.find(({ source }) => source === macro?.source);
    if (macro === null || place === undefined) return null;
    return {
      ...positionIn(place, macro.offset),
      message: `the macro ${this.spellings.text(name)} is defined here`,
    };
  }
}
