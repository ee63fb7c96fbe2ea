// The macros whose value the preprocessor works out at each use: `__LINE__` and its kin, the feature tests,
// and the pragma operators.

import { byteTextOf } from '../source/decode.js';
import { baseName } from '../source/paths.js';
import { isConcealed } from './condition.js';
import type { Context } from './context.js';
import { testEmbed } from './embed.js';
import type { Expander } from './expander.js';
import { splitHeaderName } from './header-name.js';
import { MESSAGES } from './messages.js';
import type { PreprocessOptions } from './options.js';
import { positionIn } from './output.js';
import { obeyPragma } from './pragmas.js';
import { Id } from './spellings.js';
import { END, makeToken, quote, SPACED, type Token, unquote } from './token.js';
import { type AttributeSyntax, type FeatureTests, TokenKind } from './tokens.js';

/** A string stands for the literal that holds it. */
type Value = number | boolean | string;

const VALUES: Readonly<Record<string, (context: Context, offset: number) => Value>> = {
  __LINE__: ({ place }, offset) => positionIn(place, offset).line,
  __FILE__: ({ place }) => place.spelledFile,
  __FILE_NAME__: ({ place }) => baseName(place.spelledFile),
  __BASE_FILE__: (context) => unrepeatable(context, context.mainPath),
  __INCLUDE_LEVEL__: (context) => unrepeatable(context, context.including.length - 1),
  __COUNTER__: (context) => unrepeatable(context, context.counter++),
  __DATE__: (context) => now(context, '$2 $3 $5'),
  __TIME__: (context) => now(context, '$4'),
  __TIMESTAMP__: (context) => now(context, '$1 $2 $3 $4 $5'),
};

/** Tests of a name, which is given without blanks. */
const NAME_TESTS: Readonly<Record<string, (name: string, options: PreprocessOptions) => Value>> = {
  __has_attribute: (name, { features }) => hasAttribute(name, features),
  __has_c_attribute: (name, { features }) => features.cAttributeVersion(name),
  __has_cpp_attribute: (name, { features }) =>
    features.cAttributeVersion(name) || features.hasAttribute(name, 'gnu'),
  __has_declspec_attribute: (name, { features }) => features.hasAttribute(name, 'declspec'),
  __has_builtin: (name, { features }) => features.hasBuiltin(name),
  __has_feature: (name, { features }) => features.hasFeature(name),
  __has_extension: (name, { features }) => features.hasExtension(name),
  __has_warning: () => false,
  __building_module: () => false,
};

const FILE_TESTS: Readonly<
  Record<string, (expander: Expander, operand: readonly Token[], at: number) => Value>
> = {
  __has_include: (expander, operand, offset) => hasInclude(expander, operand, offset, false),
  __has_include_next: (expander, operand, offset) => hasInclude(expander, operand, offset, true),
  __has_embed: testEmbed,
};

const ONLY_IN_CLANG = ['__has_declspec_attribute', '__has_warning', '__building_module'];

const ATTRIBUTE_FORMS: readonly (readonly [RegExp, AttributeSyntax])[] = [
  [/^__attribute(?:__)?\(\(([\w:]+).*\)\)$/, 'gnu'],
  [/^\[\[([\w:]+).*\]\]$/, 'c23'],
  [/^__declspec\(([\w:]+).*\)$/, 'declspec'],
];

export function dynamicMacroNames({ target, dialect }: PreprocessOptions): string[] {
  const names = [...Object.keys(VALUES), ...Object.keys(NAME_TESTS), ...Object.keys(FILE_TESTS), '_Pragma'];
  if (target.system === 'windows') names.push('__pragma');
  const absent = dialect.compiler === 'gcc' ? ONLY_IN_CLANG : ['__has_cpp_attribute'];
  return names.filter((name) => !absent.includes(name));
}

/** The token that the macro stands for, or null if it leaves none. */
export function expandDynamic(expander: Expander, token: Token): Token | null {
  const { context } = expander;
  const name = context.spellings.text(token.id);
  if (name === '_Pragma' || name === '__pragma')
    return expander.isEmitting ? pragmaOperator(expander, token) : token;
  const value = name in VALUES ? VALUES[name](context, token.offset) : test(expander, token, name);
  const id =
    typeof value === 'string'
      ? context.spellings.intern(quote(byteTextOf(value)), TokenKind.String)
      : context.spellings.intern(String(Number(value)), TokenKind.Number);
  return makeToken(id, token.flags & SPACED, token.offset, token.id);
}

function unrepeatable(context: Context, value: Value): Value {
  context.unrepeatable++;
  return value;
}

/** The format picks from weekday, month, day, time and year. */
function now(context: Context, format: string): string {
  context.unrepeatable++;
  context.shared.store.access.uses?.ofClock();
  const [weekday, month, day, year, time] = new Date().toString().split(' ');
  const fields = [weekday, month, day.replace(/^0/, ' '), time, year];
  return format.replace(/\$(\d)/g, (_, field) => fields[field - 1]);
}

function test(expander: Expander, token: Token, name: string): Value {
  const { context } = expander;
  const operand = readOperand(expander, token);
  if (operand === null || isConcealed(context, token.id)) return false;
  if (name in FILE_TESTS) return FILE_TESTS[name](expander, operand, token.offset);
  const isLiteral = name === '__has_feature' || name === '__has_extension';
  const tokens = isLiteral ? operand : expander.expandAll(operand);
  return NAME_TESTS[name](tokens.map(({ id }) => context.spellings.text(id)).join(''), context.options);
}

/** The tokens between the parentheses after an operator, not yet expanded. */
function readOperand(expander: Expander, operator: Token): Token[] | null {
  const operand: Token[] = [];
  let depth = 0;
  if (expander.accept(Id.LeftParen)) {
    for (let token = expander.nextUnexpanded(); token !== END; token = expander.nextUnexpanded()) {
      if (token.id === Id.LeftParen) depth++;
      if (token.id === Id.RightParen && --depth < 0) break;
      operand.push(token);
      expander.spend(1);
    }
  }
  if (depth < 0 && operand.length > 0) return operand;
  const { context } = expander;
  const where = `after ${context.spellings.text(operator.id)}`;
  context.report(operator.offset, MESSAGES.expected('an operand in parentheses', where));
  return null;
}

function hasAttribute(written: string, features: FeatureTests): boolean {
  for (const [form, syntax] of ATTRIBUTE_FORMS) {
    const name = form.exec(written)?.[1];
    if (name !== undefined) return features.hasAttribute(name, syntax);
  }
  return features.hasAttribute(written, null);
}

function hasInclude(expander: Expander, operand: readonly Token[], offset: number, isNext: boolean): boolean {
  const { shared, header, place } = expander.context;
  const written = splitHeaderName(expander, operand, offset);
  return written !== null && shared.search.has({ ...written, isNext }, header, place.isSystem);
}

function pragmaOperator(expander: Expander, operator: Token): null {
  const { context } = expander;
  const { spellings, lexer } = context;
  const operand = readOperand(expander, operator);
  if (operand === null) return null;
  const tokens = expander.expandAll(operand);
  if (spellings.text(operator.id) === '__pragma') obeyPragma(expander, tokens, operator.offset);
  else if (tokens.length === 1 && spellings.kind(tokens[0].id) === TokenKind.String) {
    const text = unquote(spellings.text(tokens[0].id));
    const words = lexer
      .tokens(text, 0, text.length)
      .map(({ id, flags }) => makeToken(id, flags, operator.offset, 0));
    obeyPragma(expander, words, operator.offset);
  } else context.report(operator.offset, MESSAGES.expected('one string literal', 'in _Pragma'));
  return null;
}
