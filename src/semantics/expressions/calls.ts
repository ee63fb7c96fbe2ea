// Calls: finding the function, which may be a builtin, an overload or undeclared, and converting arguments.

import type * as ast from '../../syntax/ast.js';
import { functionType, unknownType, unqualified } from '../../types/make.js';
import { areCompatibleUnqualified } from '../../types/relations.js';
import type { FunctionType, Type } from '../../types/type.js';
import { builtinCall, findBuiltin, isBuiltin, libraryFunction } from '../builtins/builtins.js';
import type { Context } from '../context.js';
import { counted } from '../messages.js';
import { changesOf, isOpenMacro, unreadCode } from '../recovery/effects.js';
import { unknownValue } from '../recovery/values.js';
import { DeclaredFunction } from '../scope.js';
import type { Call, Expression, FunctionEntity } from '../tree.js';
import { assigned, decayed, isConvertible, promotedArgument, transparentMembers } from './conversions.js';
import { callMark, expression, valueOf } from './expressions.js';
import { resolveOverload } from './overloads.js';

export function call(cx: Context, node: ast.Call): Expression {
  const { callee } = node;
  const binding = callee.kind === 'name' ? cx.lookUp(cx.spelling(callee.start)) : null;
  if (binding === undefined && mayBeMacro(cx, callee.start)) return unknownCall(cx, node);
  if (binding === undefined)
    return (
      builtinCall(cx, node) ??
      namedCall(
        cx,
        node,
        findBuiltin(cx, callee.start) ?? implicitFunction(cx, callee.start),
        argumentsOf(cx, node),
      )
    );
  if (binding?.kind === 'function') return namedCall(cx, node, binding, argumentsOf(cx, node));
  if (binding?.kind === 'overloads') {
    const values = argumentsOf(cx, node);
    return namedCall(cx, node, resolveOverload(cx, node, binding, values), values);
  }
  const target = expression(cx, callee);
  const named = namedFunction(target);
  if (named) return namedCall(cx, node, named, argumentsOf(cx, node));
  // `(*handler)(…)` calls through the pointer itself.
  const pointer = target.kind === 'deref' && target.type.kind === 'function' ? target.operand : target;
  const type = pointer.type.kind === 'pointer' ? pointer.type.pointee : pointer.type;
  if (type.kind === 'unknown')
    return noted(
      cx,
      node,
      null,
      decayed(cx, target),
      functionType(type, [], false, false),
      argumentsOf(cx, node),
    );
  if (type.kind !== 'function') return cx.reject('wrongOperand', callee, 'a call', target.type);
  return noted(cx, node, null, pointer, type, argumentsOf(cx, node));
}

/** Whether the name is neither declared nor a standard function's, and a missing header may define it as a macro. */
export function mayBeMacro(cx: Context, token: number): boolean {
  const { unknowns, tokens } = cx;
  if (cx.isAsking || (!unknowns.lacksHeaderAt(token) && tokens.undecidedGroups.length === 0)) return false;
  const name = cx.text(token);
  if (cx.lookUp(cx.spelling(token)) || name.startsWith('__builtin_') || name.startsWith('FD_')) return false;
  return !isBuiltin(name) && libraryFunction(cx, name, token) === undefined;
}

/** It stays a call, as another file may define the function. But a macro could also assign to its arguments. */
function unknownCall(cx: Context, node: ast.Call): Expression {
  const entity = implicitFunction(cx, node.callee.start);
  const { name } = entity;
  const [callCount] = callMark(cx);
  const values = argumentsOf(cx, node);
  const holdsCalls = callMark(cx)[0] > callCount;
  const changes = changesOf(cx, unreadCode(cx, node, name), values.length === 0 && isOpenMacro(name));
  const typed = namedCall(cx, node, entity, values, functionType(unknownType(name), [], false, false));
  // A macro may run the calls in its arguments after any change of its own.
  return unknownValue(node, name, holdsCalls ? [changes, typed, changes] : [typed, changes]);
}

/** The function in `(*f)`, `(&f)` or the result of `_Generic`. */
function namedFunction(callee: Expression): FunctionEntity | null {
  while (callee.kind === 'deref' || callee.kind === 'address') callee = callee.operand;
  return callee.kind === 'function' ? callee.entity : null;
}

export function argumentsOf(cx: Context, node: ast.Call): Expression[] {
  return node.arguments.map((argument) => valueOf(cx, argument));
}

/** `type` is given for a builtin whose type depends on its arguments. */
export function namedCall(
  cx: Context,
  node: ast.Call,
  entity: FunctionEntity,
  values: readonly Expression[],
  type: FunctionType = entity.type,
): Call {
  const callee: Expression = {
    kind: 'function',
    start: node.callee.start,
    end: node.callee.end,
    type,
    entity,
  };
  return noted(cx, node, entity, callee, type, values);
}

function noted(
  cx: Context,
  node: ast.Call,
  entity: FunctionEntity | null,
  callee: Expression,
  type: FunctionType,
  values: readonly Expression[],
): Call {
  const isLoose = entity instanceof DeclaredFunction && entity.isImplicit && !takes(type, values);
  const parameters = isLoose ? [] : type.parameters;
  if (type.hasPrototype && !isLoose && !takesCount(type, values.length)) {
    const expected = `${type.isVariadic ? 'at least ' : ''}${counted(parameters.length, 'argument')}`;
    cx.reject('argumentCount', node, entity ? `'${entity.name}'` : 'this function', expected, values.length);
  }
  const list = values.map((value, index) =>
    index < parameters.length ? argument(cx, value, parameters[index]) : promotedArgument(cx, value),
  );
  const typed: Call = {
    kind: 'call',
    start: node.start,
    end: node.end,
    type:
      isLoose && cx.unknowns.lacksHeaderAt(node.start) ? unknownType(entity.name) : unqualified(type.result),
    entity,
    callee,
    arguments: list,
  };
  cx.body?.calls.push(typed);
  return typed;
}

export function takesCount({ parameters, isVariadic }: FunctionType, count: number): boolean {
  return isVariadic ? count >= parameters.length : count === parameters.length;
}

function takes(type: FunctionType, values: readonly Expression[]): boolean {
  return (
    takesCount(type, values.length) &&
    type.parameters.every((parameter, index) => isConvertible(values[index].type, parameter))
  );
}

/** An argument for a transparent union is passed as the member that fits it. */
function argument(cx: Context, value: Expression, parameter: Type): Expression {
  if (parameter.kind !== 'record' || value.type.kind === 'record')
    return assigned(cx, value, parameter, 'passing');
  const members = transparentMembers(parameter);
  const member =
    members.find((type) => areCompatibleUnqualified(type, value.type)) ??
    members.find((type) => isConvertible(value.type, type));
  return assigned(cx, value, member ?? parameter, 'passing');
}

/** As in C89: a function that returns `int`, unless gcc knows the library's. */
function implicitFunction(cx: Context, token: number): DeclaredFunction {
  const spelling = cx.spelling(token);
  const known = cx.linked.get(spelling);
  if (known?.kind === 'function') return known;
  const library = libraryFunction(cx, cx.text(token), token);
  if (cx.isAsking) return library ?? cx.reject('undeclared', token, cx.text(token));
  const entity =
    library ??
    new DeclaredFunction(cx.text(token), 'external', functionType(cx.types.int, [], false, false), token);
  entity.isImplicit = true;
  if (!known) cx.linked.set(spelling, entity);
  if (cx.dialect.standardYear >= 1999 && !cx.tokens.isGuessed(token))
    cx.report('implicitDeclaration', token, entity.name);
  return entity;
}
