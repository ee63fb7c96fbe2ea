// Evaluates the expression of `#if` by precedence climbing, pulling tokens from the expander one at a time so
// that the operand of `defined` can be taken unexpanded.

import { readable } from '../source/decode.js';
import { predates } from '../target/gcc-releases.js';
import { characterConstant, type Integer, integerConstant, wrap } from './constants.js';
import type { Context } from './context.js';
import type { Expander } from './expander.js';
import { LIMITS } from './limits.js';
import { type Message, MESSAGES } from './messages.js';
import { FIRST_NAME, FIXED_SPELLINGS, fixedId, Id } from './spellings.js';
import { END, type Token } from './token.js';
import { TokenKind } from './tokens.js';
import { noteTested } from './undecided.js';

const FALSE: Integer = { value: 0n, isUnsigned: false };
const TRUE: Integer = { value: 1n, isUnsigned: false };

/** From the loosest to the tightest. */
const LEVELS = [',', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [fixedId(operator), index] as const)),
);
const CONDITIONAL = LEVELS.indexOf('?');

/** A faulty expression is reported, and counts as 0. */
export function evaluate(expander: Expander, tokens: readonly Token[], offset: number): bigint {
  return expander.within(tokens, () => new Evaluator(expander, offset).whole());
}

export function isDefined(context: Context, name: number): boolean {
  const macro = context.macros.lookup(name);
  return (
    macro !== null && macro.kind !== 'absent' && !(macro.kind === 'dynamic' && isConcealed(context, name))
  );
}

/**
 * System headers take `__has_feature` and its kin as a sign of clang or of a later gcc. So under a gcc that
 * lacks one, it is there for the user's code alone.
 */
export function isConcealed({ place, options, spellings }: Context, name: number): boolean {
  return place.isSystem && predates(options.dialect, spellings.text(name));
}

class Evaluator {
  private readonly context: Context;
  private token = END;
  private depth = 0;
  private hasFailed = false;

  constructor(
    private readonly expander: Expander,
    private readonly offset: number,
  ) {
    this.context = expander.context;
  }

  whole(): bigint {
    this.advance();
    const { value } = this.binary(0, true);
    if (this.token !== END) this.unexpected(this.token, 'an operator');
    return this.hasFailed ? 0n : value;
  }

  private advance(): void {
    this.token = this.hasFailed ? END : this.expander.next();
  }

  private fail(token: Token, message: Message): Integer {
    if (!this.hasFailed) this.context.report(token === END ? this.offset : token.offset, message);
    this.hasFailed = true;
    this.token = END;
    return FALSE;
  }

  private unexpected(token: Token, wanted: string): Integer {
    const found =
      token === END ? 'the end of the line' : `'${readable(this.context.spellings.text(token.id))}'`;
    return this.fail(token, MESSAGES.badCondition(wanted, found));
  }

  private expect(id: number): void {
    if (this.token.id === id) this.advance();
    else this.unexpected(this.token, `'${this.context.spellings.text(id)}'`);
  }

  /** `isLive` is false in an operand that `&&`, `||` or `?:` passes over, where dividing by zero is no fault. */
  private binary(loosest: number, isLive: boolean): Integer {
    if (++this.depth > LIMITS.nesting)
      this.context.stop(this.offset, MESSAGES.nestedTooDeeply('this condition is'));
    let left = this.unary(isLive);
    for (let level; (level = PRECEDENCE.get(this.token.id) ?? -1) >= loosest;) {
      const operator = this.token;
      const text = FIXED_SPELLINGS[operator.id];
      const isTrue = left.value !== 0n;
      this.advance();
      if (text === '?') left = this.branches(isTrue, isLive);
      else if (text === '&&') left = truth(this.binary(level + 1, isLive && isTrue).value !== 0n && isTrue);
      else if (text === '||') left = truth(this.binary(level + 1, isLive && !isTrue).value !== 0n || isTrue);
      else {
        const result = apply(text, left, this.binary(level + 1, isLive));
        left = result ?? (isLive ? this.fail(operator, MESSAGES.divisionByZero()) : left);
      }
    }
    this.depth--;
    return left;
  }

  private branches(isTrue: boolean, isLive: boolean): Integer {
    const first = this.binary(0, isLive && isTrue);
    this.expect(Id.Colon);
    const second = this.binary(CONDITIONAL, isLive && !isTrue);
    return wrap((isTrue ? first : second).value, first.isUnsigned || second.isUnsigned);
  }

  private unary(isLive: boolean): Integer {
    const { token } = this;
    if (token.id >= FIRST_NAME) {
      const value = token.id === Id.Defined ? this.defined(isLive) : this.primary(token);
      if (isLive && token.id !== Id.Defined) noteTested(this.context, token.id);
      this.advance();
      return value;
    }
    const text = FIXED_SPELLINGS[token.id];
    if (text.length !== 1 || !'(!-+~'.includes(text)) return this.unexpected(token, 'a value');
    this.advance();
    const operand = this.binary(text === '(' ? 0 : LEVELS.length, isLive);
    if (text === '(') this.expect(Id.RightParen);
    if (text === '!') return truth(operand.value === 0n);
    if (text === '-') return wrap(-operand.value, operand.isUnsigned);
    return text === '~' ? wrap(~operand.value, operand.isUnsigned) : operand;
  }

  private primary(token: Token): Integer {
    const { spellings, options } = this.context;
    const text = spellings.text(token.id);
    switch (spellings.kind(token.id)) {
      case TokenKind.Identifier:
        return truth(text === 'true' && options.dialect.standardYear >= 2023);
      case TokenKind.Number:
        return integerConstant(text) ?? this.unexpected(token, 'an integer');
      case TokenKind.Character:
        return characterConstant(text, options.target) ?? this.unexpected(token, 'a character');
      default:
        return this.unexpected(token, 'a value');
    }
  }

  private defined(isLive: boolean): Integer {
    const { expander, context } = this;
    const hasParentheses = expander.accept(Id.LeftParen);
    const name = expander.nextUnexpanded();
    if (context.spellings.kind(name.id) !== TokenKind.Identifier)
      return this.unexpected(name, "a macro's name");
    if (hasParentheses && !expander.accept(Id.RightParen))
      return this.unexpected(expander.nextUnexpanded(), "')'");
    if (isLive) noteTested(context, name.id);
    return truth(isDefined(context, name.id));
  }
}

function truth(isTrue: boolean): Integer {
  return isTrue ? TRUE : FALSE;
}

/** Null for a division by zero. */
function apply(operator: string, left: Integer, right: Integer): Integer | null {
  if (operator === ',') return right;
  if (operator === '<<' || operator === '>>')
    return shift(left, operator === '<<' ? right.value : -right.value);
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const a = isUnsigned ? BigInt.asUintN(64, left.value) : left.value;
  const b = isUnsigned ? BigInt.asUintN(64, right.value) : right.value;
  if (b === 0n && (operator === '/' || operator === '%')) return null;
  const result = OPERATIONS[operator](a, b);
  return typeof result === 'boolean' ? truth(result) : wrap(result, isUnsigned);
}

/** A negative count shifts to the right, as in gcc. */
function shift({ value, isUnsigned }: Integer, count: bigint): Integer {
  return wrap(value << (count > 64n ? 64n : count < -64n ? -64n : count), isUnsigned);
}

const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};
