// Reads one inclusion of one file: copies its text to the output, expanding macros on the way, and obeys the
// directive at the end of each section. An `#include` starts another reader.

import { readable } from '../source/decode.js';
import { evaluate, isDefined } from './condition.js';
import type { Context } from './context.js';
import { define, macroName } from './define.js';
import { embed } from './embed.js';
import { Expander, type TokenSource } from './expander.js';
import type { Header } from './header-search.js';
import { include, includedName } from './include.js';
import { LineMarkers } from './line-markers.js';
import { MESSAGES } from './messages.js';
import type { Section } from './outline.js';
import { obeyPragma } from './pragmas.js';
import type { SourceFile } from './source-file.js';
import { FIRST_NAME, Id } from './spellings.js';
import { END, FLAG_BITS, FLAG_MASK, makeToken, spellAll, type Token } from './token.js';
import { TokenKind } from './tokens.js';
import { closeGroup, isGuard, noteTested, type OpenGroup } from './undecided.js';

const STEPS_PER_DIRECTIVE = 8;

/** Reads the file to its end, and leaves the context's place there. */
export function readFile(context: Context, header: Header, isMain: boolean): void {
  const { file, path, isSystem } = header;
  context.including.push(header);
  context.moveTo({ source: file.source, file: path, spelledFile: file.path, lineShift: 0, isSystem, isMain });
  for (const { offset, message } of file.outline.faults) context.report(offset, message);
  new Reader(context, file).read();
  context.including.pop();
}

class Reader implements TokenSource {
  private readonly sections: readonly Section[];
  private readonly expander: Expander;
  /** The undecided conditionals around the current section, the innermost last. */
  private readonly groups: OpenGroup[] = [];
  private lineMarkers: LineMarkers | null = null;
  /** The current section, and the part of its text that is still to be read. */
  private index = 0;
  private word = 0;
  private endWord = 0;

  constructor(
    private readonly context: Context,
    private readonly file: SourceFile,
  ) {
    this.sections = file.outline.sections;
    this.expander = new Expander(context, this);
  }

  read(): void {
    try {
      this.enter(0);
      do {
        while (this.word < this.endWord) {
          this.copyPlainText();
          if (this.word < this.endWord) this.expander.expandUse(this.next());
        }
      } while (this.leaveSection(false));
    } finally {
      this.expander.unwindTo(null);
    }
  }

  next(): Token {
    while (this.word === this.endWord) if (!this.leaveSection(true)) return END;
    const word = this.file.words[this.word++];
    return makeToken(word >> FLAG_BITS, word & FLAG_MASK, this.file.words[this.word++], 0);
  }

  peek(): number {
    return this.word < this.endWord ? this.file.words[this.word] >> FLAG_BITS : Id.End;
  }

  /** The hot path: copies tokens up to the next macro. */
  private copyPlainText(): void {
    const { output, macros } = this.context;
    const { words } = this.file;
    const { endWord } = this;
    let { word } = this;
    output.reserve((endWord - word) >> 1);
    const { ids, offsets, origins } = output;
    let { count } = output;
    for (; word < endWord; word += 2) {
      const packed = words[word];
      const id = packed >> FLAG_BITS;
      if (id >= FIRST_NAME && macros.lookup(id) !== null) break;
      ids[count] = id;
      offsets[count] = words[word + 1];
      origins[count++] = packed & FLAG_MASK;
    }
    output.count = count;
    this.word = word;
  }

  private enter(index: number): void {
    this.index = index;
    this.word = this.endWord = 0;
    const section = this.sections[index];
    // Most directives follow one another, with only a line end between them.
    if (index > 0 && section.hash - section.textStart <= 1) return;
    this.file.lexText(section);
    this.word = section.firstWord;
    this.endWord = section.endWord;
  }

  /** Obeys the directive that ends the section and moves on. False at the end of the file. */
  private leaveSection(isInArguments: boolean): boolean {
    const last = this.sections.length - 1;
    if (this.index === last) return false;
    const section = this.sections[this.index];
    this.charge(section);
    if (section.nextBranch < 0) this.obey(section, isInArguments);
    else this.index = this.branchToRead();
    if (this.groups.length > 0 && this.groups[this.groups.length - 1].endif === this.index)
      closeGroup(this.context, this.file, this.groups.pop() as OpenGroup);
    if (this.index < last) this.enter(this.index + 1);
    return true;
  }

  /** At an `#if`, the first branch that holds. At a later branch one was read already, so only `#endif` is left. */
  private branchToRead(): number {
    let { index } = this;
    const isChoosing = this.sections[index].directive.startsWith('if');
    const { context } = this;
    let first = -1;
    context.doubted = null;
    for (let next; (next = this.sections[index].nextBranch) >= 0; index = next) {
      const holds = isChoosing && this.holds(this.sections[index]);
      if (first < 0 && context.doubted !== null) first = index;
      if (holds) break;
      this.charge(this.sections[next]);
    }
    if (context.doubted !== null && !context.place.isSystem) this.openGroup(context.doubted, first, index);
    return index;
  }

  private openGroup(name: number, first: number, taken: number): void {
    if (first === taken && isGuard(this.file, taken, name)) return;
    let endif = taken;
    while (this.sections[endif].nextBranch >= 0) endif = this.sections[endif].nextBranch;
    this.groups.push({ name, first, taken, endif, firstToken: this.context.output.count });
  }

  /** Files that include one another can repeat a directive without end. */
  private charge({ hash, end }: Section): void {
    this.context.spend(STEPS_PER_DIRECTIVE + end - hash, hash);
  }

  private holds(section: Section): boolean {
    const { directive } = section;
    if (directive === 'else') return true;
    if (directive === 'if' || directive === 'elif')
      return evaluate(this.expander, this.file.operand(section), section.hash) !== 0n;
    const name = macroName(this.context, this.file, section);
    if (name !== null) noteTested(this.context, name);
    return (
      name !== null && isDefined(this.context, name) === (directive === 'ifdef' || directive === 'elifdef')
    );
  }

  private obey(section: Section, isInArguments: boolean): void {
    const { context, expander, file } = this;
    switch (section.directive) {
      case 'define':
        return define(context, file, section);
      // The outline has reported any branch that comes here, as it has no `#if`.
      case 'endif':
      case 'else':
      case 'elif':
      case 'elifdef':
      case 'elifndef':
        return;
      case 'undef':
        return this.undefine(section);
      case 'include':
      case 'include_next':
      case 'import':
        return isInArguments
          ? context.report(section.hash, MESSAGES.includeInArguments())
          : this.include(section);
      case 'embed':
        if (isInArguments) return context.report(section.hash, MESSAGES.includeInArguments());
        return embed(expander, file.operand(section), section.hash);
      case 'pragma':
        return obeyPragma(expander, file.operand(section), section.hash);
      case 'line':
        return this.renumber(section, expander.expandAll(file.operand(section)));
      case 'error':
        return this.reportError(section);
      case 'warning':
        return context.report(section.hash, MESSAGES.userWarning(this.lineOf(section)));
      case 'ident':
      case 'sccs':
        return context.output.directives.add(context.output.count, `#ident ${this.operandOf(section)}`);
      default:
        return this.obeyNameless(section);
    }
  }

  /** Under an undecided conditional, an `#error` most likely only misses a header. */
  private reportError(section: Section): void {
    const follows =
      this.groups.length > 0
        ? this.context.output.gaps.values.findLast(({ kind }) => kind === 'header')?.name
        : undefined;
    this.context.report(section.hash, {
      ...MESSAGES.userError(this.lineOf(section)),
      ...(follows && { follows }),
    });
  }

  /** A `#` alone does nothing, and one before a number is a line marker. */
  private obeyNameless(section: Section): void {
    const { spellings } = this.context;
    const operand = this.file.operand(section);
    if (section.directive === '' && operand.length === 0) return;
    if (section.directive === '' && spellings.kind(operand[0].id) === TokenKind.Number)
      return this.renumber(section, operand);
    const name = section.directive || readable(spellings.text(operand[0].id));
    this.context.report(section.hash, MESSAGES.unknownDirective(name));
  }

  private undefine(section: Section): void {
    const name = macroName(this.context, this.file, section);
    if (name !== null) this.context.bind(name, null);
  }

  private include(section: Section): void {
    const wanted = includedName(this.expander, this.file, section);
    if (wanted !== null) include(this.context, wanted, readFile);
  }

  private renumber(section: Section, tokens: readonly Token[]): void {
    (this.lineMarkers ??= new LineMarkers(this.context)).obey(section, tokens);
  }

  private operandOf(section: Section): string {
    return spellAll(this.context.spellings, this.file.operand(section));
  }

  private lineOf(section: Section): string {
    return `#${section.directive} ${readable(this.operandOf(section))}`.trimEnd();
  }
}
