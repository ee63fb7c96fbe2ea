// The builtins that look like calls but are not: they leave an operand unevaluated, take an lvalue, or
// have a type that depends on their operands.

import type * as ast from '../../syntax/ast.js';
import { complexOf, unqualified, vectorOf, VOID } from '../../types/make.js';
import { isScalar } from '../../types/relations.js';
import type { Type } from '../../types/type.js';
import type { Context } from '../context.js';
import { argumentsOf, namedCall } from '../expressions/calls.js';
import { assigned, conversion, decayed, markChanged, opaque } from '../expressions/conversions.js';
import { integerValue, isConstant, requiredInteger } from '../expressions/evaluate.js';
import { callMark, expression, forgetCallsSince, unevaluated, valueOf } from '../expressions/expressions.js';
import { constant, truth } from '../expressions/integers.js';
import { binary, read } from '../expressions/operators.js';
import { counted } from '../messages.js';
import { unknownValue } from '../recovery/values.js';
import type { Expression, FunctionUse, SizeQuery } from '../tree.js';

type Form = (cx: Context, node: ast.Call, name: string) => Expression;

const FORMS: readonly (readonly [names: RegExp, leastArguments: number, form: Form])[] = [
  [/^__builtin_(dynamic_)?object_size$/, 2, sizeQuery],
  [/^__builtin_(expect(_with_probability)?|unpredictable)$/, 1, expectation],
  [/^__builtin_counted_by_ref$/, 1, counterAddress],
  [/^__builtin_constant_p$/, 1, constantTest],
  [/^__builtin_choose_expr$/, 3, chooseExpression],
  [/^__builtin_(ms_|sysv_|c23_)?va_(start|end|copy)$|^__va_start$/, 1, variadicList],
  [/^__builtin_classify_type$/, 1, classifyType],
  [/^__builtin_assume$|^__assume$|^__noop$/, 0, ignored],
  [
    /^__builtin_(speculation_safe_value|assoc_barrier|call_with_static_chain|preserve_access_index)$/,
    1,
    firstOperand,
  ],
  [
    /^__builtin_(complex|shuffle|shufflevector|elementwise_\w+|reduce_\w+|nontemporal_load|nondeterministic_value)$/,
    1,
    unmodelled,
  ],
  [/^__builtin_tgmath$/, 3, typeGenericMath],
  [/^__atomic_always_lock_free$/, 2, alwaysLockFree],
];

export function formNamed(name: string): Form | undefined {
  const row = name.startsWith('__') ? FORMS.find(([names]) => names.test(name)) : undefined;
  if (!row) return undefined;
  const [, leastArguments, form] = row;
  return (cx, node) =>
    node.arguments.length >= leastArguments
      ? form(cx, node, name)
      : cx.reject(
          'argumentCount',
          node,
          `'${name}'`,
          counted(leastArguments, 'argument'),
          node.arguments.length,
        );
}

function sizeQuery(cx: Context, node: ast.Call, name: string): Expression {
  if (node.arguments.length > 2)
    cx.reject('argumentCount', node, `'${name}'`, '2 arguments', node.arguments.length);
  const mark = callMark(cx);
  cx.deadness++;
  const written = valueOf(cx, node.arguments[0]);
  cx.deadness--;
  forgetCallsSince(cx, mark);
  const operand =
    written.type.kind === 'pointer' ? written : assigned(cx, written, cx.types.voidPointer, 'passing');
  const value = integerValue(cx, valueOf(cx, node.arguments[1]), 'required');
  if (value === null || value < 0n || value > 3n) cx.reject('badSizeType', node.arguments[1], name);
  const sizeType = Number(value) as SizeQuery['sizeType'];
  const query: SizeQuery = {
    kind: 'sizeQuery',
    start: node.start,
    end: node.end,
    type: cx.types.size,
    operand,
    sizeType,
    isDynamic: name.includes('dynamic'),
  };
  (cx.body ?? cx).queries.push(query);
  return query;
}

/** The address of the member that `counted_by` names, or else a null `void *`. Allocation macros set it so. */
function counterAddress(cx: Context, node: ast.Call): Expression {
  const [argument] = node.arguments;
  const array = unevaluated(cx, argument);
  const field = array.kind === 'member' ? array.field : null;
  const counter = field?.owner.fields?.find(({ name }) => name !== null && name === field.countedBy);
  if (!counter || argument.kind !== 'member')
    return conversion(node, constant(node, cx.types.int, 0n), cx.types.voidPointer, false);
  const operand = { ...argument, name: counter.token };
  return expression(cx, { kind: 'prefix', start: node.start, end: node.end, operator: '&', operand });
}

/** Its first operand, so that a test within it still narrows. */
function expectation(cx: Context, node: ast.Call): Expression {
  const [first, ...hints] = argumentsOf(cx, node);
  if (!isScalar(first.type) && first.type.kind !== 'unknown')
    cx.reject('notConvertible', first, first.type, cx.types.long);
  return after(cx, node, hints, conversion(node, first, cx.types.long, false));
}

function firstOperand(cx: Context, node: ast.Call): Expression {
  const [first, ...rest] = argumentsOf(cx, node);
  return after(cx, node, rest, first);
}

function after(cx: Context, node: ast.Call, effects: readonly Expression[], value: Expression): Expression {
  return effects
    .filter(({ kind }) => kind !== 'integer' && kind !== 'float')
    .reduce((rest, effect) => binary(cx, node, ',', effect, rest), value);
}

function constantTest(cx: Context, node: ast.Call, name: string): Expression {
  const { useCount } = cx.unknowns;
  const holds = isConstant(cx, decayed(cx, unevaluated(cx, node.arguments[0])));
  const unknownName = holds ? null : cx.unknowns.usedSince(useCount);
  if (unknownName !== null) return unknownValue(node, unknownName, [], cx.types.int);
  return holds ? constant(node, cx.types.int, 1n) : opaque(node, cx.types.int, name, []);
}

function chooseExpression(
  cx: Context,
  { arguments: [test, first, second] }: ast.Call,
  name: string,
): Expression {
  const holds = requiredInteger(cx, test, `the first argument of '${name}'`).value !== 0n;
  unevaluated(cx, holds ? second : first);
  return expression(cx, holds ? first : second);
}

function variadicList(cx: Context, node: ast.Call, name: string): Expression {
  const lists = node.arguments
    .slice(0, name.endsWith('copy') ? 2 : 1)
    .map((argument) => valueOf(cx, argument));
  for (const list of lists) markChanged(cx, list);
  return opaque(node, VOID, name.slice(name.indexOf('va_')), lists);
}

function classifyType(cx: Context, node: ast.Call): Expression {
  const { type } = decayed(cx, unevaluated(cx, node.arguments[0]));
  if (type.kind === 'unknown') return opaque(node, cx.types.int, 'the class of an unknown type', []);
  const classes = {
    void: 0,
    integer: 1,
    pointer: 5,
    float: 8,
    complex: 9,
    function: 10,
    record: 12,
    array: 14,
    vector: -1,
  };
  return constant(
    node,
    cx.types.int,
    BigInt(type.kind === 'record' && type.record.keyword === 'union' ? 13 : classes[type.kind]),
  );
}

function ignored(cx: Context, node: ast.Call): Expression {
  for (const argument of node.arguments) unevaluated(cx, argument);
  return conversion(node, constant(node, cx.types.int, 0n), VOID, false);
}

function unmodelled(cx: Context, node: ast.Call, name: string): Expression {
  const operands = argumentsOf(cx, node);
  return opaque(
    node,
    unqualified(unmodelledType(name, operands[0].type, operands.length)),
    name,
    operands.map(read),
  );
}

function unmodelledType(name: string, first: Type, operandCount: number): Type {
  if (name.endsWith('complex') && first.kind === 'float') return complexOf(unqualified(first));
  if (name.endsWith('shufflevector') && first.kind === 'vector' && operandCount > 2)
    return vectorOf(first.element, operandCount - 2);
  if (name.includes('reduce') && first.kind === 'vector') return first.element;
  return name.endsWith('load') && first.kind === 'pointer' ? first.pointee : first;
}

/** The functions come first, then the arguments. The one whose generic parameters fit them best is called. */
function typeGenericMath(cx: Context, node: ast.Call, name: string): Expression {
  const operands = node.arguments.map((argument) => expression(cx, argument));
  const [first] = operands;
  if (first.kind !== 'function') return cx.reject('wrongOperand', node, `'${name}'`, first.type);
  const count = first.entity.type.parameters.length;
  const functions = operands
    .slice(0, -count)
    .filter((operand): operand is FunctionUse => operand.kind === 'function')
    .map(({ entity }) => entity);
  const values = operands.slice(-count).map((operand) => decayed(cx, operand));
  const generic = values.flatMap((_, index) =>
    new Set(functions.map(({ type }) => floatKey(type.parameters[index]))).size > 1 ? [index] : [],
  );
  const wanted = generic
    .map((index) => values[index])
    .map((value) =>
      value.type.kind === 'integer' ? conversion(value, value, cx.types.double, false) : value,
    );
  const common =
    wanted.reduce<Expression | null>((sum, value) => (sum ? binary(cx, node, '+', sum, value) : value), null)
      ?.type ?? VOID;
  const keys = [floatKey(common), `complex ${floatKey(common)}`];
  const entity =
    keys
      .map((key) => functions.find(({ type }) => floatKey(type.parameters[generic[0]]) === key))
      .find(Boolean) ?? first.entity;
  return namedCall(cx, node, entity, values);
}

function floatKey(type: Type | undefined): string {
  return type?.kind === 'complex'
    ? `complex ${floatKey(type.element)}`
    : type?.kind === 'float'
      ? type.name
      : '';
}

function alwaysLockFree(cx: Context, node: ast.Call, name: string): Expression {
  const sizeBytes = Number(requiredInteger(cx, node.arguments[0], `the first argument of '${name}'`).value);
  return constant(
    node,
    cx.types.bool,
    truth(sizeBytes <= cx.target.lockFreeBytes && Number.isInteger(Math.log2(sizeBytes))),
  );
}
