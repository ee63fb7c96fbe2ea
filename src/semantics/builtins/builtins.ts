// The functions that need no declaration. Most are rows of signatures.ts, and become entities when first
// named. The others are typed one by one in forms.ts.

import { TokenKind } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import type { FloatName } from '../../target/target.js';
import {
  complexOf,
  floatType,
  functionType,
  integerType,
  pointerTo,
  qualified,
  unqualified,
  VOID,
} from '../../types/make.js';
import { Qualifier } from '../../types/type.js';
import type { FloatType, FunctionType, Type } from '../../types/type.js';
import { impliedAttribute } from '../attributes/read.js';
import type { Context } from '../context.js';
import { argumentsOf, namedCall } from '../expressions/calls.js';
import { DeclaredFunction } from '../scope.js';
import type { Expression } from '../tree.js';
import { formNamed } from './forms.js';
import { LIBRARY, MATH, PREFIXED, STANDARD, UNPREFIXED } from './signatures.js';
import type { Signature } from './signatures.js';

const PREFIX = '__builtin_';
const KEYWORD_FORMS = /^__builtin_(va_arg|offsetof|types_compatible_p|convertvector|has_attribute|bit_cast)$/;
/** These give a value of the type that their first argument points to. */
const ATOMIC_READS =
  /^__(atomic_((load|exchange)_(n|\d+)|fetch_\w+|[a-z]+_fetch\w*)|sync_(fetch_and_\w+|[a-z]+_and_fetch\w*|val_compare_and_swap\w*|lock_test_and_set\w*)|c11_atomic_(load|exchange|fetch_\w+))$/;
const OVERFLOW_TESTS = /^__builtin_([su]?(add|sub|mul)l{0,2}_overflow|(add|sub|mul)_overflow_p)$/;
const SIZE_SUFFIX = /(?<=^__(?:atomic|sync)_\w+)_(?:1|2|4|8|16)$/;
/** The thousands of machine instructions behind the intrinsics headers. */
const MACHINE_BUILTINS = /^__builtin_(ia32|aarch64|arm|neon|riscv|wasm|altivec|vsx|vec|ppc|s390)_/;
const MATH_SUFFIXES: readonly (readonly [string, FloatName])[] = [
  ['', 'double'],
  ['f', 'float'],
  ['l', 'long double'],
  ['q', '_Float128'],
  ['f16', '_Float16'],
  ['f32', '_Float32'],
  ['f64', '_Float64'],
  ['f128', '_Float128'],
  ['f32x', '_Float32x'],
  ['f64x', '_Float64x'],
  ['d32', '_Decimal32'],
  ['d64', '_Decimal64'],
  ['d128', '_Decimal128'],
];

interface Found {
  readonly signature: Signature;
  readonly float: FloatName;
}

function findIn(rows: readonly Signature[], name: string, float: FloatName = 'double'): Found | undefined {
  const signature = rows.find((row) => row[1].includes(name) && row[1].split(' ').includes(name));
  return signature && { signature, float };
}

function findInLibrary(name: string): Found | undefined {
  let found = findIn(LIBRARY, name);
  for (const [suffix, float] of MATH_SUFFIXES)
    if (name.endsWith(suffix)) found ??= findIn(MATH, name.slice(0, name.length - suffix.length), float);
  return found;
}

function findSignature(name: string): Found | undefined {
  if (!name.startsWith(PREFIX)) return findIn(UNPREFIXED, name.replace(SIZE_SUFFIX, ''));
  return findIn(PREFIXED, name.slice(PREFIX.length)) ?? findInLibrary(name.slice(PREFIX.length));
}

export function isBuiltin(name: string): boolean {
  if (name.startsWith('FD_')) return false;
  return (
    [KEYWORD_FORMS, ATOMIC_READS, OVERFLOW_TESTS].some((names) => names.test(name)) ||
    (formNamed(name) ?? findSignature(name) ?? findIn(LIBRARY, name)) !== undefined
  );
}

/** The builtin of this name, if it is a plain function. */
export function findBuiltin(cx: Context, token: number): DeclaredFunction | undefined {
  const name = cx.text(token);
  const entity =
    cx.builtins.get(name) ?? entityFor(cx, name, token, findSignature(name)) ?? declaredTwin(cx, name, token);
  if (entity) cx.builtins.set(name, entity);
  return entity;
}

export function libraryFunction(cx: Context, name: string, token: number): DeclaredFunction | undefined {
  const found =
    findInLibrary(name) ?? (cx.unknowns.lacksHeaderAt(token) ? findIn(STANDARD, name) : undefined);
  return entityFor(cx, name, token, found);
}

/** `__builtin_X` for a function `X` that the unit declares. */
function declaredTwin(cx: Context, name: string, token: number): DeclaredFunction | undefined {
  if (!/^__builtin_[A-Za-z_]/.test(name)) return undefined;
  const twin = cx.lookUp(cx.tokens.spellings.intern(name.slice(PREFIX.length), TokenKind.Identifier));
  return twin?.kind === 'function'
    ? Object.assign(new DeclaredFunction(name, 'external', twin.type, token), { attributes: twin.attributes })
    : undefined;
}

/** A call of a builtin that no one signature describes, or null if the callee is not such a one. */
export function builtinCall(cx: Context, node: ast.Call): Expression | null {
  const name = cx.text(node.callee.start);
  const form = formNamed(name);
  if (form) return form(cx, node, name);
  // An instruction's result has no model, so any scalar serves: the headers cast it to their vector.
  if (MACHINE_BUILTINS.test(name)) return genericCall(cx, node, () => cx.types.longLong);
  if (OVERFLOW_TESTS.test(name)) return genericCall(cx, node, () => cx.types.bool);
  if (!ATOMIC_READS.test(name)) return null;
  return genericCall(cx, node, ([first]) =>
    first?.type.kind === 'pointer'
      ? unqualified(first.type.pointee)
      : cx.reject('wrongOperand', node, `'${name}'`, first?.type ?? VOID),
  );
}

/** The arguments keep their own types. */
function genericCall(
  cx: Context,
  node: ast.Call,
  resultOf: (values: readonly Expression[]) => Type,
): Expression {
  const values = argumentsOf(cx, node);
  const type = functionType(
    resultOf(values),
    values.map((value) => unqualified(value.type)),
  );
  return namedCall(
    cx,
    node,
    new DeclaredFunction(cx.text(node.callee.start), 'external', type, node.callee.start),
    values,
  );
}

function entityFor(
  cx: Context,
  name: string,
  token: number,
  found: Found | undefined,
): DeclaredFunction | undefined {
  if (!found) return undefined;
  const [text, , attribute] = found.signature;
  const entity = new DeclaredFunction(
    name,
    'external',
    signatureType(cx, text, floatType(found.float)),
    token,
  );
  if (attribute) entity.attributes = [impliedAttribute(attribute, token)];
  return entity;
}

function signatureType(cx: Context, text: string, float: FloatType): FunctionType {
  const [result, ...words] = text.split(/[(), ]+/).filter((word) => word !== '');
  const parameters = words.filter((word) => word !== '...').map((word) => wordType(cx, word, float));
  return functionType(wordType(cx, result, float), parameters, words.includes('...'));
}

function wordType(cx: Context, word: string, float: FloatType): Type {
  if (word.endsWith('*')) return pointerTo(wordType(cx, word.slice(0, -1), float));
  const { types, target } = cx;
  const readOnly = (type: Type): Type => pointerTo(qualified(type, Qualifier.Const));
  switch (word) {
    case 'void':
      return VOID;
    case 'T':
      return float;
    case 'complex':
      return complexOf(float);
    case 'string':
      return readOnly(types.char);
    case 'wide':
      return readOnly(types.wchar);
    case 'data':
      return readOnly(VOID);
    case 'list': {
      const list = (
        cx.fileScope.names?.get(cx.tokens.spellings.intern('__builtin_va_list', TokenKind.Identifier)) as {
          type: Type;
        }
      ).type;
      return list.kind === 'array' ? pointerTo(list.element) : list;
    }
    case 'llong':
      return types.longLong;
    case 'ulong':
    case 'ullong':
    case 'u16':
    case 'u64':
    case 'u128':
      return integerType(
        target,
        (
          {
            ulong: 'long',
            ullong: 'long long',
            u16: 'short',
            u64: target.int64Rank,
            u128: '__int128',
          } as const
        )[word],
        false,
      );
    default:
      return types[word as keyof typeof types];
  }
}
