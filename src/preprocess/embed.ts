// C23's `#embed`, which puts a file's bytes in as a list of numbers, and `__has_embed`.

import { joinPath } from '../source/paths.js';
import { evaluate } from './condition.js';
import type { Context } from './context.js';
import type { Expander } from './expander.js';
import { delimited, splitHeaderName, type WrittenName } from './header-name.js';
import { type Message, MESSAGES } from './messages.js';
import { Id } from './spellings.js';
import { makeToken, SPACED, type Token } from './token.js';
import { TokenKind } from './tokens.js';

const PARAMETERS = ['limit', 'prefix', 'suffix', 'if_empty', 'gnu::offset', 'clang::offset'];

interface Resource {
  readonly bytes: Uint8Array;
  readonly parameters: ReadonlyMap<string, readonly Token[]>;
}

export function embed(expander: Expander, operand: readonly Token[], offset: number): void {
  const { context } = expander;
  const resource = openResource(expander, operand, offset);
  if (resource === null) return;
  if ('code' in resource) {
    context.output.gaps.add(context.output.count, {
      kind: 'group',
      name: '#embed',
      tokenCount: 0,
      skipped: [],
    });
    return context.report(offset, resource);
  }
  const { bytes, parameters } = resource;
  const emitParameter = (name: string): void => parameters.get(name)?.forEach((token) => context.emit(token));
  if (bytes.length === 0) return emitParameter('if_empty');
  context.output.reserve(2 * bytes.length);

  const numbers = Array.from({ length: 256 }, (_, byte) =>
    makeToken(context.spellings.intern(String(byte), TokenKind.Number), SPACED, offset, 0),
  );
  const comma = makeToken(Id.Comma, 0, offset, 0);
  emitParameter('prefix');
  bytes.forEach((byte, index) => {
    if (index > 0) context.emit(comma);
    context.emit(numbers[byte]);
  });
  emitParameter('suffix');
}

/** The value of `__has_embed`: 0 for not found, 1 for found, 2 for empty. */
export function testEmbed(expander: Expander, operand: readonly Token[], offset: number): number {
  const resource = openResource(expander, operand, offset);
  if (resource === null || 'code' in resource) return 0;
  return resource.bytes.length > 0 ? 1 : 2;
}

function openResource(
  expander: Expander,
  operand: readonly Token[],
  offset: number,
): Resource | Message | null {
  const written = splitHeaderName(expander, operand, offset);
  if (written === null) return null;
  const parameters = readParameters(expander.context, expander.expandAll(written.rest));
  if ('code' in parameters) return parameters;
  const bytes = readBytes(expander.context, written);
  if ('code' in bytes) return bytes;
  const number = (name: string): number | undefined => {
    const tokens = parameters.get(name);
    return tokens && Math.max(0, Number(evaluate(expander, tokens, offset)));
  };
  const skipped = number('gnu::offset') ?? number('clang::offset') ?? 0;
  return { bytes: bytes.subarray(skipped).subarray(0, number('limit')), parameters };
}

function readBytes(context: Context, written: WrittenName): Uint8Array | Message {
  const { store, search } = context.shared;
  context.unrepeatable++;
  for (const folder of search.folders({ ...written, isNext: false }, context.header)) {
    const path = joinPath(folder, written.name);
    const bytes = store.bytes(path);
    if (bytes === null) continue;
    context.resources.push(path);
    if (!('code' in bytes)) context.spend(bytes.length >> 6, 0);
    return bytes;
  }
  return MESSAGES.missingResource(delimited(written));
}

function readParameters({ spellings }: Context, tokens: readonly Token[]): Map<string, Token[]> | Message {
  const parameters = new Map<string, Token[]>();
  let name = '';
  let clause: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token.id === Id.RightParen) depth--;
    if (depth > 0) clause.push(token);
    else if (token.id === Id.RightParen) {
      if (!PARAMETERS.includes(name)) break;
      parameters.set(name, clause);
      [name, clause] = ['', []];
    } else if (token.id !== Id.LeftParen) name += spellings.text(token.id).replace(/^__(.+)__$/, '$1');
    if (token.id === Id.LeftParen) depth++;
  }
  if (name === '' && depth === 0) return parameters;
  return PARAMETERS.includes(name)
    ? MESSAGES.expected('a value in parentheses', `after ${name}`)
    : MESSAGES.unknownEmbedParameter(name);
}
