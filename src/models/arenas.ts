// Recognises an arena's allocator: a function that tests a size against the space left, gives the place where a
// cursor stood, and moves the cursor on by that size. That the arena's books are right is taken on trust.

import { Event } from '../domain/memory/values.js';
import { times, ZERO } from '../domain/integers/term.js';
import { type Pointer, mapPlaces, pointerTo, advance } from '../domain/memory/values.js';
import { evaluateInteger } from '../interpreter/expressions.js';
import { Machine } from '../interpreter/machine.js';
import {
  contains,
  forEachChild,
  forEachExpression,
  hasSideEffects,
  someExpression,
  withoutConversions,
} from '../interpreter/operands.js';
import type { Expression, FunctionDefinition, Member, Statement, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { Field } from '../types/type.js';
import { withSlack } from './apply.js';
import { maxBlockBytes } from './blocks.js';

/** What a read of a pointer member stands for: a piece of `size` bytes, which begins `shift` bytes before or after it. */
export interface Carving {
  readonly size: Expression;
  readonly shift: { readonly bytes: Expression; readonly sign: bigint } | null;
}

/** `cursor += size`, for a pointer to bytes or an offset. */
interface Advance {
  readonly cursor: Member;
  readonly size: Expression;
  readonly variable: Variable;
}

const MAX_ALLOCATOR_TOKENS = 1000;

function isBytePointer({ layouts }: Unit, { type }: Expression): boolean {
  return type.kind === 'pointer' && (type.pointee.kind === 'void' || layouts.sizeOf(type.pointee) === 1);
}

function isUseOf(expression: Expression, variable: Variable): boolean {
  const inner = withoutConversions(expression);
  return inner.kind === 'variable' && inner.variable === variable;
}

function advanceIn(unit: Unit, expression: Expression): Advance | null {
  const update = withoutConversions(expression);
  if (update.kind !== 'update' || update.operator !== '+' || update.target.kind !== 'member') return null;
  const [cursor, size] = [update.target, withoutConversions(update.operand)];
  const isCursor = (cursor.type.kind === 'integer' || isBytePointer(unit, cursor)) && !hasSideEffects(cursor);
  return isCursor && size.kind === 'variable' ? { cursor, size, variable: size.variable } : null;
}

/** Whether the size is compared with a member that taking a piece changes, here or in a function that is handed it. */
function testsSpaceLeft(definition: FunctionDefinition, { cursor, variable }: Advance): boolean {
  const books = new Set<Field>([cursor.field]);
  forEachExpression(definition.body, (each) => {
    if (each.kind === 'update' && each.target.kind === 'member' && isUseOf(each.operand, variable))
      if (each.target.field.owner === cursor.field.owner) books.add(each.target.field);
  });
  const tests = ({ body }: FunctionDefinition, size: Variable): boolean =>
    someExpression(
      body,
      (each) =>
        each.kind === 'compare' &&
        /[<>]/.test(each.operator) &&
        contains(each, (part) => isUseOf(part, size)) &&
        contains(each, (part) => part.kind === 'member' && books.has(part.field)),
    );
  return (
    tests(definition, variable) ||
    definition.calls.some((call) => {
      const callee = call.entity?.definition;
      const parameter = callee?.parameters[call.arguments.findIndex((each) => isUseOf(each, variable))];
      return callee && parameter && tests(callee, parameter);
    })
  );
}

/** Whether the size's only test leads to a new chunk that takes no account of it, from which the piece is then cut. */
function refillsBlindly({ body }: FunctionDefinition, { cursor, variable }: Advance): boolean {
  const usesSize = (each: Expression): boolean => isUseOf(each, variable);
  const isTest = (each: Expression): boolean =>
    each.kind === 'compare' && /[<>]/.test(each.operator) && contains(each, usesSize);
  const setsBooks = (each: Expression): boolean =>
    each.kind === 'assign' && each.target.kind === 'member' && each.target.field.owner === cursor.field.owner;
  const leaves = (statement: Statement): boolean =>
    statement.kind === 'block'
      ? statement.statements.some(leaves)
      : ['return', 'goto', 'continue', 'break'].includes(statement.kind);
  let testCount = 0;
  forEachExpression(body, (each) => (testCount += Number(isTest(each))));
  const isBlind = (statement: Statement): boolean =>
    statement.kind === 'if' &&
    statement.branches.some(
      ({ condition, body: refill }) =>
        contains(condition, isTest) &&
        someExpression(refill, setsBooks) &&
        !someExpression(refill, usesSize) &&
        !leaves(refill),
    );
  return testCount === 1 && body.kind === 'block' && body.statements.some(isBlind);
}

/** The runs of expressions that follow each other, as statements or as operands of commas. */
function sequencesIn(body: Statement): Expression[][] {
  const sequences: Expression[][] = [];
  const operands = (expression: Expression): Expression[] =>
    expression.kind === 'comma'
      ? [...operands(expression.left), ...operands(expression.right)]
      : [expression];
  const visit = (statement: Statement): void => {
    let open: Expression[] = [];
    for (const child of statement.kind === 'block' ? statement.statements : []) {
      if (open.length === 0) sequences.push(open);
      if (child.kind === 'expression' || child.kind === 'declare' || child.kind === 'return')
        forEachChild(child, visit, (each) => open.push(each));
      else open = [];
    }
    forEachChild(statement, visit, () => undefined);
  };
  visit(body);
  forEachExpression(body, (each) => each.kind === 'comma' && sequences.push(operands(each)));
  return sequences;
}

function valueIn(expression: Expression): Expression {
  const inner = withoutConversions(expression);
  return inner.kind === 'assign' && inner.target.kind === 'variable' ? valueIn(inner.value) : inner;
}

/** The two sides of `pointer + index` or `&pointer[index]`. */
function sumIn(value: Expression): { readonly pointer: Expression; readonly index: Expression } | null {
  if (value.kind === 'address') return value.operand.kind === 'index' ? value.operand : null;
  return value.kind === 'step' && value.operator === '+' ? value : null;
}

/** The piece is `cursor` or `base + cursor` just before the advance, or `cursor - size` after it and its bookkeeping. */
function carvingAt(
  unit: Unit,
  sequence: readonly Expression[],
  at: number,
  moved: Advance,
): [Expression, Carving] | null {
  const { cursor, size, variable } = moved;
  const isCursor = (each: Expression): boolean =>
    unit.tokens.text(withoutConversions(each)) === unit.tokens.text(cursor);
  const isBookkeeping = (each: Expression): boolean =>
    each.kind === 'update' &&
    each.target.kind === 'member' &&
    each.target.field !== cursor.field &&
    isUseOf(each.operand, variable);
  const [before, after] = [sequence.slice(0, at).reverse(), sequence.slice(at + 1)]
    .map((others) => others.find((each) => !isBookkeeping(each)))
    .map((each) => each && valueIn(each));
  const sum = before && sumIn(before);
  if (cursor.type.kind === 'integer')
    return sum && isCursor(sum.index) && isBytePointer(unit, sum.pointer)
      ? [withoutConversions(sum.pointer), { size, shift: { bytes: cursor, sign: -1n } }]
      : null;
  if (before && isCursor(before)) return [before, { size, shift: null }];
  const stepsBack =
    after?.kind === 'step' &&
    after.operator === '-' &&
    isBytePointer(unit, after) &&
    isUseOf(after.index, variable);
  return stepsBack && isCursor(after.pointer)
    ? [withoutConversions(after.pointer), { size, shift: { bytes: size, sign: 1n } }]
    : null;
}

/** By the read of the member that gives the piece. */
export function carvingsIn(unit: Unit, definition: FunctionDefinition): ReadonlyMap<Expression, Carving> {
  const { entity, start, end, body } = definition;
  if (entity.type.result.kind !== 'pointer' || end - start > MAX_ALLOCATOR_TOKENS) return new Map();
  if (!someExpression(body, (each) => advanceIn(unit, each) !== null)) return new Map();
  const found = sequencesIn(body).flatMap((sequence) =>
    sequence.map((each, at) => {
      const moved = advanceIn(unit, each);
      const isTested = moved && testsSpaceLeft(definition, moved) && !refillsBlindly(definition, moved);
      return isTested ? carvingAt(unit, sequence, at, moved) : null;
    }),
  );
  return new Map(found.filter((each) => each !== null));
}

/** The value of the read. The piece may be longer than was asked for, and lies in memory that others can reach. */
export function carve(
  machine: Machine,
  { entity }: FunctionDefinition,
  read: Expression,
  { size, shift }: Carving,
): Pointer {
  const sizeBytes = withSlack(machine, evaluateInteger(machine, size));
  const object = machine.heap.create(
    { kind: 'block', allocator: entity.name, maxBytes: maxBlockBytes(machine) },
    read,
    sizeBytes,
    null,
  );
  object.shareWithAll();
  object.isTrusted = true;
  const offsetBytes = shift ? times(evaluateInteger(machine, shift.bytes), shift.sign) : ZERO;
  return mapPlaces(pointerTo(object), (place) =>
    advance(place, 'assign', read, Event.OutOfSight, { offsetBytes }),
  );
}
