// The typedef names that the compiler knows without a header.

import { TokenKind } from '../../preprocess/tokens.js';
import {
  aliased,
  arrayOf,
  floatType,
  incompleteRecord,
  integerType,
  pointerTo,
  recordType,
} from '../../types/make.js';
import type { Type } from '../../types/type.js';
import type { Context } from '../context.js';
import type { Typedef } from '../scope.js';

export function declarePredefinedTypes(cx: Context): void {
  const { target } = cx;
  const vaList = vaListType(cx);
  const types: Record<string, Type> = {
    __builtin_va_list: vaList,
    __builtin_sysv_va_list: vaList,
    __builtin_ms_va_list: pointerTo(cx.types.char),
    __float128: floatType('_Float128'),
    __float80: floatType('long double'),
    __ibm128: floatType('long double'),
    __ieee128: floatType('_Float128'),
    __fp16: floatType('_Float16'),
    __bf16: floatType('__bf16'),
    ...(target.hasInt128 && {
      __int128_t: integerType(target, '__int128', true),
      __uint128_t: integerType(target, '__int128', false),
    }),
  };
  for (const [name, type] of Object.entries(types)) {
    const spelling = cx.tokens.spellings.intern(name, TokenKind.Identifier);
    const binding: Typedef = { kind: 'typedef', type: aliased(type, name) };
    cx.fileScope.bind(spelling, binding);
    cx.predefinedTypes.add(binding);
    cx.parser.declare(spelling, true);
  }
}

/** Where it is a struct, its members are the compiler's own business: it holds pointers, and has its size. */
function vaListType({ target, types }: Context): Type {
  const { shape, sizeBytes } = target.vaList;
  if (shape === 'pointer') return pointerTo(types.char);
  const owner = incompleteRecord('struct', '__va_list_tag', 0);
  const type = arrayOf(types.voidPointer, sizeBytes / target.scalars.pointer.sizeBytes);
  owner.fields = [
    {
      name: '__state',
      type,
      owner,
      index: 0,
      widthBits: null,
      isPacked: false,
      alignBytes: null,
      isOverallocated: false,
      countedBy: null,
      attributes: [],
      token: 0,
    },
  ];
  return shape === 'array' ? arrayOf(recordType(owner), 1) : recordType(owner);
}
