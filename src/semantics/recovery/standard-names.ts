// The standard names that mean the same whichever header brings them, for when that header is missing.

import type { IntegerRank } from '../../target/target.js';
import { aliased, integerType } from '../../types/make.js';
import type { Type } from '../../types/type.js';
import type { Context } from '../context.js';

export function standardType(cx: Context, token: number): Type | null {
  const name = cx.text(token);
  const type = cx.unknowns.lacksHeaderAt(token) && !cx.tokens.isGuessed(token) ? typeNamed(cx, name) : null;
  return type && aliased(type, name);
}

function typeNamed({ target, types }: Context, name: string): Type | null {
  if (name === 'size_t' || name === 'uintptr_t') return types.size;
  if (name === 'ssize_t' || name === 'ptrdiff_t' || name === 'intptr_t') return types.ptrdiff;
  if (name === 'wchar_t') return types.wchar;
  const [, sign, widthBits] = /^(u?)int(8|16|32|64)_t$/.exec(name) ?? [];
  const ranks: readonly IntegerRank[] = ['char', 'int', 'short', target.int64Rank, 'long'];
  const rank = ranks.find((each) => target.scalars[each].sizeBytes * 8 === Number(widthBits));
  return rank ? integerType(target, rank, sign === '') : null;
}
