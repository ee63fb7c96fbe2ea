// Types an expression. This file chooses by the kind of node, and handles names and the forms that hold
// a type or a block. `expression` leaves an array as it is; `valueOf` lets it decay.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { arrayOf, qualified, unqualified, VOID } from '../../types/make.js';
import { areCompatible, areCompatibleUnqualified, isScalar } from '../../types/relations.js';
import { Qualifier } from '../../types/type.js';
import type { IntegerType, Type } from '../../types/type.js';
import { findBuiltin } from '../builtins/builtins.js';
import type { Context } from '../context.js';
import { typeOfName } from '../declarations/declarators.js';
import { expose } from '../declarations/functions.js';
import { initializerFromValue, readInitializer } from '../declarations/initializers.js';
import { changesOf, unreadCode } from '../recovery/effects.js';
import { completed, unknownValue } from '../recovery/values.js';
import type { Scope } from '../scope.js';
import { block, useLabel } from '../statements.js';
import type { Expression, Statement, Variable } from '../tree.js';
import { assignment, step } from './assignments.js';
import { call } from './calls.js';
import { binaryChain } from './chains.js';
import { conversion, decayed, isConvertible, markChanged, opaque, tested } from './conversions.js';
import { integerValue } from './evaluate.js';
import { constant, truth } from './integers.js';
import { characterLiteral, numberLiteral, stringLiteral } from './literals.js';
import { comparable, hasAttribute, measure, offsetOf, typesCompatible } from './measures.js';
import { choice, prefix, read } from './operators.js';
import { overloadOfType } from './overloads.js';
import { place } from './places.js';

const FUNCTION_NAME_WORDS = [
  '__func__',
  '__FUNCTION__',
  '__PRETTY_FUNCTION__',
  '__FUNCSIG__',
  '__FUNCDNAME__',
];

export function valueOf(cx: Context, node: ast.Expression): Expression {
  return decayed(cx, expression(cx, node));
}

export function condition(cx: Context, node: ast.Expression): Expression {
  const value = tested(cx, valueOf(cx, node));
  return isScalar(value.type) ? value : cx.reject('wrongOperand', value, 'a test for zero', value.type);
}

export function expression(cx: Context, node: ast.Expression): Expression {
  let typed = node.kind === 'name' ? name(cx, node) : cx.recoveringAt(node, compound, unreadValue);
  if (cx.unknowns.edges.length > 0) typed = uncut(cx, node, typed);
  if (typed.type.kind === 'unknown') cx.unknowns.use(typed.type.name);
  return typed;
}

function unreadValue(cx: Context, node: ast.Expression, name?: string): Expression {
  const code = unreadCode(cx, node, name);
  return unknownValue(node, code.name, [changesOf(cx, code)]);
}

/** Where an undecided `#if` begins or ends within a statement, the expressions at its edge may be others. */
function uncut(cx: Context, node: ast.Expression, typed: Expression): Expression {
  const { unknowns } = cx;
  const group = unknowns.groupBetween(
    node.start === unknowns.item.start ? node.start : node.start - 1,
    node.end,
  );
  if (!group) return typed;
  const changes = [unreadCode(cx, node, group.name).spellings, group.skipped].map((spellings) =>
    changesOf(cx, { start: node.start, end: node.end, name: group.name, spellings }),
  );
  return unknownValue(node, group.name, [decayed(cx, typed), ...changes]);
}

function compound(cx: Context, node: ast.Expression): Expression {
  if (node.kind === 'number') return numberLiteral(cx, node);
  cx.descend(node.start);
  const typed = operation(cx, node);
  cx.depth--;
  return typed;
}

function operation(cx: Context, node: ast.Expression): Expression {
  switch (node.kind) {
    case 'unread':
      return unreadValue(cx, node);
    case 'binary':
      return binaryChain(cx, node);
    case 'member':
    case 'subscript':
      return place(cx, node, 'value');
    case 'assignment':
      return assignment(cx, node);
    case 'call':
      return call(cx, node);
    case 'prefix':
      return prefix(cx, node);
    case 'postfix':
      return step(cx, node);
    case 'choice':
      return choice(cx, node);
    case 'strings':
      return stringLiteral(cx, node);
    case 'character':
      return characterLiteral(cx, node);
    case 'statements':
      return statementExpression(cx, node);
    case 'generic':
      return genericSelection(cx, node);
    case 'labelAddress':
      useLabel(cx, node.name, true);
      return opaque(node, cx.types.voidPointer, 'the address of a label', []);
    case 'name':
    case 'number':
    case 'keyword':
      return keywordConstant(cx, node);
    default:
      return withBounds(cx, node);
  }
}

type HoldsType =
  ast.ToType | ast.Measure | ast.CompoundLiteral | ast.OffsetOf | ast.TypesCompatible | ast.HasAttribute;

/** A type name may hold array bounds, which must run before the expression that it is part of. */
function withBounds(cx: Context, node: HoldsType): Expression {
  const outer = cx.bounds;
  const statements: Statement[] = (cx.bounds = []);
  const value = holdingType(cx, node);
  cx.bounds = outer;
  if (statements.length === 0 || (value.kind === 'integer' && node.kind !== 'cast')) return value;
  const { start, end } = node;
  if (value.kind !== 'compoundLiteral')
    return { kind: 'statements', start, end, type: value.type, body: { kind: 'block', statements }, value };
  const { initializer } = value;
  const [first, ...rest] = initializer.entries;
  if (!first) return value;
  const bounded: Expression = {
    kind: 'statements',
    start,
    end,
    type: first.value.type,
    body: { kind: 'block', statements },
    value: first.value,
  };
  return { ...value, initializer: { ...initializer, entries: [{ ...first, value: bounded }, ...rest] } };
}

function holdingType(cx: Context, node: HoldsType): Expression {
  switch (node.kind) {
    case 'cast':
      return cast(cx, node);
    case 'sizeof':
    case 'alignof':
    case 'preferredAlignof':
      return measure(cx, node);
    case 'compoundLiteral': {
      const { type, initializer } = readInitializer(
        cx,
        completed(cx, typeOfName(cx, node.type), node.start),
        node.list,
      );
      return {
        kind: 'compoundLiteral',
        start: node.start,
        end: node.end,
        type,
        initializer,
        storage: cx.body && node.type.specifiers.storage !== 'static' ? 'automatic' : 'static',
      };
    }
    case 'vaArg': {
      const list = valueOf(cx, node.operand);
      markChanged(cx, list);
      return opaque(node, typeOfName(cx, node.type), 'va_arg', [list]);
    }
    case 'convertVector':
    case 'bitCast':
      return opaque(node, typeOfName(cx, node.type), cx.text(node.start), [read(valueOf(cx, node.operand))]);
    case 'offsetof':
      return offsetOf(cx, node);
    case 'typesCompatible':
      return typesCompatible(cx, node);
    case 'hasAttribute':
      return hasAttribute(cx, node);
  }
}

function name(cx: Context, node: TokenRange): Expression {
  const { start, end } = node;
  const binding = cx.lookUp(cx.spelling(start)) ?? findBuiltin(cx, start);
  switch (binding?.kind) {
    case 'variable': {
      if (cx.body?.outer) noteCapture(cx, binding, cx.spelling(start));
      const use: Expression = { kind: 'variable', start, end, type: binding.type, variable: binding };
      const value =
        cx.constexprs.size > 0 && cx.constexprs.has(binding) && cx.addressed !== node
          ? integerValue(cx, use, 'required')
          : null;
      return value === null ? use : constant(node, binding.type as IntegerType, value);
    }
    case 'enumerator':
      if (binding.unknownName !== undefined) return unknownValue(node, binding.unknownName);
      return constant(node, binding.type, binding.value);
    case 'function':
    case 'overloads': {
      if (!cx.isAsking) expose(cx, binding);
      const entity =
        binding.kind === 'function'
          ? binding
          : (binding.functions.find(({ overloadKey }) => overloadKey === '') ?? binding.functions[0]);
      const use: Expression = { kind: 'function', start, end, type: entity.type, entity };
      if (binding.kind === 'overloads') cx.unresolved.set(use, binding);
      return use;
    }
    default: {
      if (!FUNCTION_NAME_WORDS.includes(cx.text(start))) return undeclared(cx, node);
      const units = [...(cx.body?.entity?.name ?? '')].map((letter) => letter.charCodeAt(0));
      return {
        kind: 'string',
        start,
        end,
        type: arrayOf(qualified(cx.types.char, Qualifier.Const), units.length + 1),
        units,
      };
    }
  }
}

function undeclared(cx: Context, node: TokenRange): Expression {
  const word = cx.text(node.start);
  if (word === 'NULL' && cx.unknowns.lacksHeaderAt(node.start)) return nullPointer(cx, node);
  if (cx.isAsking) return cx.reject('undeclared', node, word);
  if (cx.isNews(node.start)) cx.reportLoss(cx.message('undeclared', node, [word]));
  cx.body?.unreadNames.add(cx.spelling(node.start));
  return unknownValue(node, word);
}

/** Each function between the use and the variable's own captures it. */
export function noteCapture(cx: Context, variable: Variable, spelling: number): void {
  let owner: Scope | null = cx.scope;
  while (owner && owner.names?.get(spelling) !== variable) owner = owner.outer;
  if (!owner?.body || variable.linkage !== 'none') return;
  for (let body = cx.body; body && body !== owner.body; body = body.outer) body.captures.add(variable);
}

function keywordConstant(cx: Context, node: TokenRange): Expression {
  const word = cx.text(node.start);
  if (word !== 'nullptr') return constant(node, cx.types.bool, truth(word === 'true'));
  return nullPointer(cx, node);
}

function nullPointer(cx: Context, node: TokenRange): Expression {
  return conversion(node, constant(node, cx.types.int, 0n), cx.types.voidPointer, false);
}

function cast(cx: Context, node: ast.ToType): Expression {
  const type = typeOfName(cx, node.type);
  const operand = overloadOfType(cx, valueOf(cx, node.operand), type);
  if (type.kind === 'void' || isConvertible(operand.type, type)) return conversion(node, operand, type, true);
  const member =
    type.kind === 'record' &&
    type.record.keyword === 'union' &&
    type.record.fields?.find((field) => areCompatibleUnqualified(field.type, operand.type));
  if (!member) return cx.reject('notConvertible', node, operand.type, type);
  const initializer = initializerFromValue(cx, member.type, operand);
  return {
    kind: 'compoundLiteral',
    start: node.start,
    end: node.end,
    type,
    initializer,
    storage: cx.body ? 'automatic' : 'static',
  };
}

function statementExpression(cx: Context, node: ast.StatementExpression): Expression {
  if (!cx.body) cx.reject('misplaced', node.start, 'a statement expression', 'a function');
  const { item, useCount } = cx.unknowns;
  const { statements } = block(cx, node.body);
  cx.unknowns.item = item;
  const last = statements.at(-1);
  const value = last?.kind === 'expression' && endsInExpression(node.body.items) ? last.expression : null;
  const body = { kind: 'block', statements: value ? statements.slice(0, -1) : statements } as const;
  // After unread code come statements of our own, which hide the one that gives the value.
  const unknownName = cx.unknowns.usedSince(useCount);
  if (unknownName !== null && (value === null || value.type.kind === 'void')) {
    const unknown = unknownValue(node, unknownName);
    return {
      kind: 'statements',
      start: node.start,
      end: node.end,
      type: unknown.type,
      body: { kind: 'block', statements },
      value: unknown,
    };
  }
  return {
    kind: 'statements',
    start: node.start,
    end: node.end,
    type: value ? unqualified(value.type) : VOID,
    body,
    value,
  };
}

function endsInExpression(items: readonly ast.BlockItem[]): boolean {
  return (
    items.findLast((item) => item.kind !== 'expression' || item.expression !== null)?.kind === 'expression'
  );
}

function genericSelection(cx: Context, { control, associations }: ast.GenericSelection): Expression {
  const type =
    control.kind === 'typeName'
      ? typeOfName(cx, control)
      : unqualified(decayed(cx, unevaluated(cx, control)).type);
  const types = associations.map((each) => each.type && typeOfName(cx, each.type));
  for (const each of [type, ...types]) comparable(cx, each, control);
  const chosen =
    associations[types.findIndex((each) => each && areCompatible(each, type))] ??
    associations.find((each) => each.type === null) ??
    cx.reject('noAssociation', control, type);
  for (const each of associations) if (each !== chosen) unevaluated(cx, each.value);
  return expression(cx, chosen.value);
}

/** How many calls and queries have been noted so far. */
export function callMark(cx: Context): readonly [calls: number, queries: number] {
  return [cx.body?.calls.length ?? 0, (cx.body ?? cx).queries.length];
}

export function forgetCallsSince(cx: Context, [callCount, queryCount]: readonly [number, number]): void {
  const { calls, queries } = cx.body ?? { calls: [], queries: cx.queries };
  if (calls.length > callCount) calls.length = callCount;
  if (queries.length > queryCount) queries.length = queryCount;
}

/** Types an operand that runs only if `isEvaluated` says so of its type. */
export function inspected(
  cx: Context,
  node: ast.Expression,
  isEvaluated: (type: Type) => boolean,
): Expression {
  const mark = callMark(cx);
  cx.deadness++;
  const typed = expression(cx, node);
  cx.deadness--;
  if (!isEvaluated(typed.type)) forgetCallsSince(cx, mark);
  return typed;
}

export function unevaluated(cx: Context, node: ast.Expression): Expression {
  return inspected(cx, node, () => false);
}
