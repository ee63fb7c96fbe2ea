// Macro expansion and rescanning.
//
// Expansions in progress form a stack of frames over the file. A token's hide set is never stored: it is the
// macros of the frames beneath it, and a name that is found in its own hide set is marked for good. A frame is
// left only when a token past its end is wanted, which settles the cases that the standard leaves open the
// way that gcc and clang do.

import type { Context } from './context.js';
import { expandDynamic } from './dynamic-macros.js';
import { LIMITS } from './limits.js';
import { type Body, bodyOf, type Macro } from './macro.js';
import { type Message, MESSAGES } from './messages.js';
import { FIRST_NAME, Id } from './spellings.js';
import { type Call, substitute } from './substitute.js';
import { END, FLAG_BITS, HIDDEN, makeToken, SPACED, type Token, withFlags } from './token.js';

/** The file beneath the frames. */
export interface TokenSource {
  /** The next token, after obeying any directives before it. */
  next(): Token;
  /** The id of the next token, or End if a directive comes first. */
  peek(): number;
}

interface Frame {
  readonly tokens: readonly Token[];
  at: number;
  /** Null for an argument or a directive's operand, beyond which nothing is read. */
  readonly macro: Macro | null;
  readonly below: Frame | null;
}

const STEPS_BETWEEN_PAUSES = 50_000;

export class Expander {
  private frame: Frame | null = null;
  /** White space before something that expanded to nothing, which the next token inherits. */
  private owedFlags = 0;
  /** How many arguments and operands are being expanded, one inside the other. */
  private depth = 0;
  /** The outermost macro being expanded, and the count of steps at which it has grown too large. */
  private use = END;
  /** Above zero in the operand of a directive. */
  private directiveDepth = 0;
  private firstStep = 0;
  private lastStep = 0;
  /** The count of steps at which to see whether there is room to go on. */
  private nextPause = 0;

  constructor(
    readonly context: Context,
    private readonly file: TokenSource,
  ) {}

  /** False inside an argument or a directive, where what comes out may yet be dropped or doubled. */
  get isEmitting(): boolean {
    return this.depth === 0;
  }

  /** Puts out the expansion of a macro's name that stands in the file's text. */
  expandUse(name: Token): void {
    this.begin(name);
    for (let token = name; token !== END; token = this.settle() === null ? END : this.nextUnexpanded()) {
      const result = token.id < FIRST_NAME ? token : this.expand(token);
      if (result !== null) this.context.emit(result);
      if (this.frame !== null && this.owedFlags === 0) this.emitPlainTokens(this.frame);
    }
    this.owedFlags = 0;
  }

  /** A short cut for the stretch of an expansion up to its next macro. */
  private emitPlainTokens(frame: Frame): void {
    const { macros, output } = this.context;
    const { tokens } = frame;
    let { at } = frame;
    for (const end = tokens.length; at < end; at++) {
      const { id, flags, offset, supplier } = tokens[at];
      if (id < FIRST_NAME ? id === Id.Placemarker : macros.lookup(id) !== null) break;
      output.push(id, offset, (supplier << FLAG_BITS) | flags);
    }
    frame.at = at;
  }

  /** Lets `read` pull the expansion of a directive's operand through `next`. */
  within<Result>(tokens: readonly Token[], read: () => Result): Result {
    this.directiveDepth++;
    try {
      return this.over(tokens, read);
    } finally {
      this.directiveDepth--;
    }
  }

  private over<Result>(tokens: readonly Token[], read: () => Result): Result {
    const { frame, owedFlags } = this;
    if (this.depth === 0 && frame === null && tokens.length > 0) this.begin(tokens[0]);
    if (++this.depth > LIMITS.nesting)
      this.context.stop(this.use.offset, MESSAGES.nestedTooDeeply('macro calls are'));
    this.frame = { tokens, at: 0, macro: null, below: frame };
    this.owedFlags = 0;
    try {
      return read();
    } finally {
      this.unwindTo(frame);
      this.owedFlags = owedFlags;
      this.depth--;
    }
  }

  expandAll(tokens: readonly Token[]): readonly Token[] {
    this.directiveDepth++;
    try {
      return this.expandArgument(tokens).filter(({ id }) => id !== Id.Placemarker);
    } finally {
      this.directiveDepth--;
    }
  }

  /** If the last tokens come to nothing, a placemarker keeps the white space before them, for `#`. */
  expandArgument(tokens: readonly Token[]): readonly Token[] {
    if (!tokens.some(({ id }) => id >= FIRST_NAME && this.context.macros.lookup(id) !== null)) return tokens;
    return this.over(tokens, () => {
      const expanded: Token[] = [];
      for (let token = this.next(); token !== END; token = this.next()) {
        expanded.push(token);
        this.spend(1);
      }
      if (this.owedFlags !== 0) expanded.push(makeToken(Id.Placemarker, this.owedFlags, 0, 0));
      return expanded;
    });
  }

  next(): Token {
    for (;;) {
      const token = this.nextUnexpanded();
      const result = token.id < FIRST_NAME ? token : this.expand(token);
      if (result !== null) return result;
    }
  }

  nextUnexpanded(): Token {
    const top = this.frame;
    if (top === null || this.owedFlags !== 0) return this.nextAtBoundary();
    const { tokens, at } = top;
    if (at === tokens.length || tokens[at].id === Id.Placemarker) return this.nextAtBoundary();
    top.at = at + 1;
    return tokens[at];
  }

  private nextAtBoundary(): Token {
    const frame = this.settle();
    if (frame !== null && frame.at === frame.tokens.length) return END;
    const token = frame === null ? this.file.next() : frame.tokens[frame.at++];
    if (this.owedFlags === 0 || token === END) return token;
    this.owedFlags = 0;
    return withFlags(token, token.flags | SPACED);
  }

  /** Takes the next token if it has this id. No macro is expanded to find it. */
  accept(id: number): boolean {
    const frame = this.settle();
    const isEmpty = frame !== null && frame.at === frame.tokens.length;
    if (isEmpty || (frame === null ? this.file.peek() : frame.tokens[frame.at].id) !== id) return false;
    this.nextUnexpanded();
    return true;
  }

  spend(steps: number): void {
    if ((this.context.steps += steps) <= this.nextPause) return;
    if (this.context.steps <= this.lastStep) {
      this.context.shared.store.demandRoom(this.context.steps - this.firstStep);
      this.nextPause = Math.min(this.context.steps + STEPS_BETWEEN_PAUSES, this.lastStep);
      return;
    }
    const isUnitSpent = this.context.steps > LIMITS.stepsInUnit;
    const message = isUnitSpent ? MESSAGES.tooMuchWork() : MESSAGES.expansionTooLarge(this.nameOf(this.use));
    this.context.stop(this.use.offset, message);
  }

  /** Macros are shared between units, so none may stay marked when a unit is given up. */
  unwindTo(frame: Frame | null): void {
    while (this.frame !== frame && this.frame !== null) this.leave(this.frame);
  }

  private begin(use: Token): void {
    this.use = use;
    this.lastStep = Math.min(this.context.steps + LIMITS.stepsInMacroUse, LIMITS.stepsInUnit);
    this.firstStep = this.context.steps;
    this.nextPause = Math.min(this.firstStep + STEPS_BETWEEN_PAUSES, this.lastStep);
  }

  private leave(frame: Frame): void {
    if (frame.macro !== null) frame.macro.isExpanding = false;
    this.frame = frame.below;
  }

  /** Leaves the expansions that are used up, and gives the frame that the next token comes from. */
  private settle(): Frame | null {
    for (let frame = this.frame; frame !== null; frame = this.frame) {
      if (frame.at === frame.tokens.length) {
        if (frame.macro === null) return frame;
        this.leave(frame);
      } else if (frame.tokens[frame.at].id !== Id.Placemarker) return frame;
      else this.owedFlags |= frame.tokens[frame.at++].flags & SPACED;
    }
    return null;
  }

  /** Gives the token that stands for this one, or null if its expansion is now waiting to be read. */
  private expand(token: Token): Token | null {
    const macro = this.context.macros.lookup(token.id);
    if (macro === null || token.flags & HIDDEN || macro.kind === 'kept' || macro.kind === 'absent')
      return token;
    if (macro.kind === 'guessed') {
      if (this.directiveDepth === 0 && !this.context.place.isSystem) return token;
      this.context.doubted ??= token.id;
    }
    if (macro.isExpanding) return withFlags(token, token.flags | HIDDEN);
    if (macro.kind === 'dynamic') return expandDynamic(this, token);
    const takesArguments =
      macro.kind === 'function' || (macro.kind === 'guessed' && macro.text.startsWith('('));
    if (takesArguments && !this.accept(Id.LeftParen)) return token;

    const body = bodyOf(macro, this.context.lexer);
    if (body.fault !== null) this.report(token, MESSAGES.badDefinition(this.nameOf(token), body.fault));
    const call = takesArguments ? this.readCall(token, body) : { name: token, given: [], omitsRest: false };
    if (call === null) return token;
    const tokens = substitute(this, body, call);
    this.frame = { tokens, at: 0, macro, below: this.frame };
    macro.isExpanding = true;
    this.owedFlags = token.flags & SPACED;
    return null;
  }

  private readCall(name: Token, body: Body): Call | null {
    const given = this.readArguments(body);
    if (given === null) return this.report(name, MESSAGES.unclosedArguments(this.nameOf(name)));
    const { parameterCount, isVariadic } = body;
    const hasNone = given.length === 1 && given[0].length === 0;
    if (isVariadic && given.length === parameterCount - 1)
      return { name, given: [...given, []], omitsRest: true };
    if (given.length === parameterCount || (hasNone && parameterCount === 0))
      return { name, given, omitsRest: hasNone && this.context.options.dialect.gnu };
    const least = isVariadic ? parameterCount - 1 : parameterCount;
    const takes = `${isVariadic ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
    return this.report(name, MESSAGES.argumentCount(this.nameOf(name), takes, given.length));
  }

  /** Reads through the closing parenthesis, or gives null if there is none. */
  private readArguments({ parameterCount, isVariadic }: Body): Token[][] | null {
    let argument: Token[] = [];
    const given = [argument];
    let depth = 0;
    for (let token = this.nextUnexpanded(); token !== END; token = this.nextUnexpanded()) {
      const { id } = token;
      this.spend(1);
      if (id === Id.LeftParen) depth++;
      else if (id === Id.RightParen && --depth < 0) return given;
      if (id === Id.Comma && depth === 0 && !(isVariadic && given.length === parameterCount))
        given.push((argument = []));
      else argument.push(id < FIRST_NAME ? token : this.asArgument(token));
    }
    return null;
  }

  /** The frame that hides a name may be gone by the time that the argument is expanded. */
  private asArgument(token: Token): Token {
    return this.context.macros.peek(token.id)?.isExpanding ? withFlags(token, token.flags | HIDDEN) : token;
  }

  private nameOf(token: Token): string {
    return this.context.spellings.text(token.id);
  }

  private report(token: Token, message: Message): null {
    this.context.report(token.offset, message);
    return null;
  }
}
