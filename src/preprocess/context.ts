// The state of one unit while it is preprocessed, which expansion and every directive work on.

import { type Diagnostic, InputError } from '../source/diagnostic.js';
import { SourceText } from '../source/source-text.js';
import type { Header } from './header-search.js';
import type { Lexer } from './lexer.js';
import { LIMITS } from './limits.js';
import { type Macro, makeMacro, withKind } from './macro.js';
import { MacroTable } from './macro-table.js';
import { type Message, MESSAGES } from './messages.js';
import type { PreprocessOptions } from './options.js';
import { Output, type Place, positionIn } from './output.js';
import { PackState } from './packing.js';
import type { Shared } from './source-cache.js';
import type { SpellingTable } from './spellings.js';
import { FLAG_BITS, type Token } from './token.js';
import { TokenKind } from './tokens.js';

export class Context {
  readonly lexer: Lexer;
  readonly spellings: SpellingTable;
  readonly macros: MacroTable;
  readonly output: Output;
  readonly pack = new PackState();
  readonly diagnostics: Diagnostic[] = [];
  /** Every inclusion so far, repeats too. */
  readonly headers: Header[] = [];
  /** The files that `#embed` read. */
  readonly resources: string[] = [];
  /** For `#pragma push_macro`. */
  readonly savedMacros = new Map<number, (Macro | null)[]>();
  /** The files being read, the main file first. */
  readonly including: Header[] = [];
  place: Place;
  counter = 0;
  steps = 0;
  /** Counts what depends on more than macros or changes more than them, so that no recording can repeat it. */
  unrepeatable = 0;
  hasNotedFallback = false;
  errorCount = 0;
  /** The first macro that the `#if` being evaluated has asked for, and that may be otherwise in truth. */
  doubted: number | null = null;
  /** A macro that no program can name marks an unread header, so that recordings depend on it. */
  private readonly unreadName: number;

  constructor(
    readonly mainPath: string,
    readonly options: PreprocessOptions,
    readonly shared: Shared,
  ) {
    this.lexer = shared.store.lexer;
    this.spellings = this.lexer.spellings;
    this.unreadName = this.spellings.intern('#unread', TokenKind.Stray);
    this.output = new Output(shared.lastTokenCount);
    this.macros = new MacroTable(this.spellings.count);
    const source = new SourceText('', false);
    this.place = {
      source,
      file: mainPath,
      spelledFile: mainPath,
      lineShift: 0,
      isSystem: false,
      isMain: true,
    };
    this.moveTo(this.place);
  }

  get header(): Header {
    return this.including[this.including.length - 1];
  }

  moveTo(place: Place): void {
    this.place = place;
    this.output.places.add(this.output.count, place);
  }

  emit({ id, flags, offset, supplier }: Token): void {
    this.output.push(id, offset, (supplier << FLAG_BITS) | flags);
  }

  bind(name: number, macro: Macro | null): void {
    this.macros.bind(name, macro, this.output.count);
  }

  /** Notes a header that is missing, or whose contents are a guess. `name` has its delimiters. */
  noteUnread(name: string): void {
    this.output.gaps.add(this.output.count, { kind: 'header', name });
    this.bind(this.unreadName, makeMacro(this.unreadName, '', null, 0));
  }

  /** Whether a header so far may have defined macros that we have not seen. */
  get hasUnread(): boolean {
    return this.macros.lookup(this.unreadName) !== null;
  }

  /** Takes the macro's present state, defined or not, for a guess. */
  doubt(name: number): void {
    const macro = this.macros.lookup(name);
    if (macro === null) this.bind(name, withKind(makeMacro(name, '', null, 0), 'absent'));
    else if (macro.kind === 'object' || macro.kind === 'function')
      this.bind(name, withKind(macro, 'guessed'));
  }

  spend(steps: number, offset: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.stepsInUnit) this.stop(offset, MESSAGES.tooMuchWork());
  }

  report(offset: number, message: Message, related?: Diagnostic['related']): void {
    this.unrepeatable++;
    const isError = message.severity === 'error';
    if (isError && ++this.errorCount > LIMITS.diagnostics) this.stop(offset, MESSAGES.tooManyErrors());
    if (!isError && this.diagnostics.length >= LIMITS.diagnostics) return;
    this.diagnostics.push({ ...this.diagnostic(offset, message), ...(related && { related }) });
  }

  /** Gives up on the unit. */
  stop(offset: number, message: Message): never {
    throw new InputError(this.diagnostic(offset, message));
  }

  private diagnostic(offset: number, message: Message): Diagnostic {
    const { source } = this.place;
    const position = positionIn(this.place, offset);
    if (source.text === '') return { ...position, ...message };
    const word = /^[<"][^\s>"]*[>"]|^#?\w+/.exec(source.text.slice(offset, offset + 200));
    return { ...position, ...message, excerpt: source.excerpt(offset, offset + (word?.[0].length ?? 1)) };
  }
}
