// Reads the name of a file from the operand of `#include`, `#embed` or a test for either.

import { readable } from '../source/decode.js';
import type { Expander } from './expander.js';
import { MESSAGES } from './messages.js';
import { Id } from './spellings.js';
import { spellAll, type Token } from './token.js';

export interface WrittenName {
  readonly name: string;
  readonly isAngled: boolean;
  /** What follows the name. */
  readonly rest: readonly Token[];
}

/** Macros are expanded unless the name is written out. Reports a missing name, and then gives null. */
export function splitHeaderName(
  expander: Expander,
  operand: readonly Token[],
  offset: number,
): WrittenName | null {
  const { context } = expander;
  const { spellings } = context;
  const tokens = operand[0]?.id === Id.Less ? operand : expander.expandAll(operand);
  const isAngled = tokens[0]?.id === Id.Less;
  const length = isAngled ? tokens.findIndex(({ id }) => id === Id.Greater) + 1 : 1;
  const written = spellAll(spellings, tokens.slice(0, length));
  if (/^(?:<.+>|".+")$/.test(written))
    return { name: readable(written.slice(1, -1)), isAngled, rest: tokens.slice(length) };
  context.report(offset, MESSAGES.expected('"FILE" or <FILE>', 'here'));
  return null;
}

export function delimited({ name, isAngled }: { name: string; isAngled: boolean }): string {
  return isAngled ? `<${name}>` : `"${name}"`;
}
