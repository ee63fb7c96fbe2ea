// Builds the replacement of one macro call: arguments go into the body, `#` quotes and `##` pastes.
//
// Whatever comes to nothing leaves a placemarker, so `##` always has two operands. Rescanning skips them.

import { readable } from '../source/decode.js';
import type { Expander } from './expander.js';
import type { Body, Part } from './macro.js';
import { MESSAGES } from './messages.js';
import { Id } from './spellings.js';
import { DIGRAPH, makeToken, quote, SPACED, spell, type Token, withFlags } from './token.js';
import { TokenKind } from './tokens.js';

export interface Call {
  readonly name: Token;
  /** One list for each parameter. */
  readonly given: readonly (readonly Token[])[];
  /** The variable arguments are left out, not merely empty, so GNU's `, ## __VA_ARGS__` drops its comma. */
  readonly omitsRest: boolean;
}

export function substitute(expander: Expander, body: Body, call: Call): Token[] {
  return new Substitution(expander, body, call).replace(body.parts);
}

class Substitution {
  /** An argument is expanded when first needed, and only once. */
  private readonly expanded: (readonly Token[] | undefined)[] = [];

  constructor(
    private readonly expander: Expander,
    private readonly body: Body,
    private readonly call: Call,
  ) {}

  replace(parts: readonly Part[]): Token[] {
    const result: Token[] = [];
    const { offset, id: supplier } = this.call.name;
    const count = parts.length;
    let isPasted = false;
    this.expander.spend(count + 1);
    for (let index = 0; index < count; index++) {
      const part = parts[index];
      if (part.isPlain && !isPasted) result.push({ id: part.id, flags: part.flags, offset, supplier });
      else if (isPasted && this.isRestAfterComma(part, result)) this.addRestAfterComma(part, result);
      else this.add(this.tokensOf(part, isPasted || part.pastesOntoNext), part, isPasted, result);
      isPasted = part.pastesOntoNext;
    }
    return result;
  }

  private supplied(id: number, flags: number): Token {
    return makeToken(id, flags, this.call.name.offset, this.call.name.id);
  }

  private add(tokens: readonly Token[], part: Part, isPasted: boolean, result: Token[]): void {
    this.expander.spend(tokens.length);
    const first = tokens.length === 0 ? this.supplied(Id.Placemarker, 0) : tokens[0];
    if (isPasted) this.paste(result.pop()!, first, result);
    else result.push(withFlags(first, first.flags | (part.flags & SPACED)));
    for (let index = 1; index < tokens.length; index++) result.push(tokens[index]);
  }

  private tokensOf(part: Part, isOperand: boolean): readonly Token[] {
    const { parameter, optional, isQuoted } = part;
    let tokens: readonly Token[];
    if (optional !== null) tokens = this.hasRest() ? this.replace(optional) : [];
    else if (parameter < 0) tokens = [this.supplied(part.id, part.flags)];
    else tokens = isOperand || isQuoted ? this.argument(parameter) : this.expand(parameter);
    return isQuoted ? [this.quoted(tokens)] : tokens;
  }

  /** White space before an argument does not count. */
  private argument(parameter: number): readonly Token[] {
    const tokens = this.call.given[parameter];
    const isSpaced = tokens.length > 0 && tokens[0].flags & SPACED;
    return isSpaced ? tokens.with(0, withFlags(tokens[0], tokens[0].flags & ~SPACED)) : tokens;
  }

  private expand(parameter: number): readonly Token[] {
    return (this.expanded[parameter] ??= this.expander.expandArgument(this.argument(parameter)));
  }

  private hasRest(): boolean {
    return this.expand(this.body.parameterCount - 1).some(({ id }) => id !== Id.Placemarker);
  }

  private isRestAfterComma(part: Part, result: readonly Token[]): boolean {
    const isRest = this.body.isVariadic && part.parameter === this.body.parameterCount - 1;
    return isRest && !part.isQuoted && result[result.length - 1].id === Id.Comma;
  }

  private addRestAfterComma(part: Part, result: Token[]): void {
    const rest = this.call.given[part.parameter];
    this.expander.spend(rest.length);
    if (this.call.omitsRest) result[result.length - 1] = this.supplied(Id.Placemarker, 0);
    for (const token of rest) result.push(token);
  }

  private quoted(tokens: readonly Token[]): Token {
    const { spellings } = this.expander.context;
    let text = '';
    let isSpaced = false;
    for (const { id, flags } of tokens) {
      isSpaced ||= (flags & SPACED) !== 0;
      if (id === Id.Placemarker) continue;
      const kind = spellings.kind(id);
      const written = spell(spellings, id, flags);
      this.expander.spend(written.length);
      if (isSpaced && text !== '') text += ' ';
      text +=
        kind === TokenKind.String || kind === TokenKind.Character ? quote(written).slice(1, -1) : written;
      isSpaced = false;
    }
    // A lone backslash at the end would swallow the closing quote.
    if (text.endsWith('\\') && /(?<!\\)(?:\\\\)*\\$/.test(text)) text = text.slice(0, -1);
    return this.supplied(spellings.intern(`"${text}"`, TokenKind.String), 0);
  }

  private paste(left: Token, right: Token, result: Token[]): void {
    if (right.id === Id.Placemarker) result.push(left);
    else if (left.id === Id.Placemarker)
      result.push(withFlags(right, (right.flags & ~SPACED) | (left.flags & SPACED)));
    else result.push(...this.joined(left, right));
  }

  private joined(left: Token, right: Token): Token[] {
    const { context } = this.expander;
    const { lexer, spellings } = context;
    const start = spell(spellings, left.id, left.flags);
    const end = spell(spellings, right.id, right.flags);
    const text = start + end;
    this.expander.spend(text.length);
    lexer.open(text, 0, text.length);
    const id = lexer.next();
    if (id !== Id.End && lexer.at === text.length)
      return [this.supplied(id, (left.flags & SPACED) | (lexer.flags & DIGRAPH))];
    // To the compilers `::` is one token, and to our parser two.
    if (text !== '::')
      context.report(this.call.name.offset, MESSAGES.badPaste(readable(start), readable(end)));
    return [left, right];
  }
}
