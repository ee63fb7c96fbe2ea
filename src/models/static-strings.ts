// The static arrays of characters that may hold a string with no end. The order of the calls is not known, so an array is
// trusted only if every use of it reads, writes a whole string, spares the last byte, or is followed by a terminator.
import {
  forEachExpression,
  someExpression,
  withoutConversions,
  withoutDecay,
} from '../interpreter/operands.js';
import type { Call, Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { innermostElement } from '../types/relations.js';
import { Qualifier, type Type } from '../types/type.js';
import type { WriteKind } from './checked-functions.js';
import { textOf } from './print-format.js';
import { libraryName, signatureOf } from './signature.js';

/** A pointer into such an array, as it is written. */
interface Use {
  readonly node: Expression;
  readonly variable: Variable;
  /** To the end of the array, or of its row. Null if the pointer has moved by a variable. */
  readonly roomBytes: bigint | null;
}

// prettier-ignore
const TERMINATING: readonly WriteKind[] = ['string', 'cutString', 'append', 'cutAppend', 'boundedAppend', 'format', 'cutFormat', 'line'];

export function constantIn(expression: Expression | undefined): bigint | null {
  const inner = expression && withoutConversions(expression);
  return inner?.kind === 'integer' ? inner.value : null;
}

function isStaticText({ storage, type }: Variable): boolean {
  if (storage !== 'static' || type.kind !== 'array') return false;
  const element = innermostElement(type);
  return element.kind === 'integer' && (element.widthBits === 8 || element.alias === 'wchar_t');
}

function isReadOnly(type: Type | undefined): boolean {
  return type?.kind === 'pointer' && (type.pointee.qualifiers & Qualifier.Const) !== 0;
}

class Scan {
  readonly open = new Set<Variable>();
  /** The names whose use an expression around them has decided. */
  private readonly decided = new Set<Expression>();

  constructor(
    private readonly unit: Unit,
    private readonly holder: FunctionDefinition | null,
  ) {}

  private sizeOf(type: Type): bigint {
    return BigInt(this.unit.layouts.sizeOf(type) ?? 0);
  }

  /** Of a pointer, an array, or an element. */
  private useIn(expression: Expression): Use | null {
    const inner = withoutDecay(expression);
    if (inner.kind === 'variable')
      return isStaticText(inner.variable)
        ? { node: inner, variable: inner.variable, roomBytes: this.sizeOf(inner.type) }
        : null;
    if (inner.kind === 'address' || inner.kind === 'deref') return this.useIn(inner.operand);
    if (inner.kind !== 'index' && inner.kind !== 'step') return null;
    const use = this.useIn(inner.pointer);
    if (!use) return null;
    if (inner.type.kind === 'array') return { ...use, roomBytes: this.sizeOf(inner.type) };
    const [count, { type }] = [constantIn(inner.index), inner.pointer];
    const isKnown = count !== null && use.roomBytes !== null && type.kind === 'pointer';
    return { ...use, roomBytes: isKnown ? use.roomBytes - count * this.sizeOf(type.pointee) : null };
  }

  private decide(expression: Expression, keepsEnd: (use: Use) => boolean): void {
    const use = this.useIn(expression);
    if (!use || this.decided.has(use.node)) return;
    this.decided.add(use.node);
    if (!this.open.has(use.variable) && !keepsEnd(use)) this.open.add(use.variable);
  }

  private isTerminatedLater({ node, variable }: Use): boolean {
    const terminates = (store: Expression): boolean => {
      if (store.kind !== 'assign' || store.start < node.start || constantIn(store.value) !== 0n) return false;
      const use = this.useIn(store.target);
      return use?.variable === variable && (use.roomBytes ?? 0n) <= this.sizeOf(store.type);
    };
    return this.holder !== null && someExpression(this.holder.body, terminates);
  }

  private spares(use: Use, writtenBytes: bigint | null): boolean {
    return (writtenBytes !== null && writtenBytes < (use.roomBytes ?? 0n)) || this.isTerminatedLater(use);
  }

  private callKeepsEnd(call: Call, index: number, use: Use): boolean {
    const name = call.entity && libraryName(this.unit, call.entity);
    const signature = name ? signatureOf(call, name) : null;
    if (!signature) {
      const parameters = call.entity?.type.parameters ?? [];
      const isPrinted = call.entity?.type.isVariadic === true && index >= parameters.length;
      return isPrinted || isReadOnly(parameters.at(index)) || this.isTerminatedLater(use);
    }
    const { row, roles } = signature;
    const argument = (role: string): Expression | undefined => call.arguments[roles.indexOf(role)];
    if (row.kind === 'scan' && roles[index] === '...') {
      const format = withoutDecay(argument('format')!);
      return format.kind === 'string' && !/%\d+l?c/.test(textOf(format.units));
    }
    if (roles[index] !== 'to' || row.isText || TERMINATING.includes(row.kind)) return true;
    if (row.kind === 'fill' && (!argument('value') || constantIn(argument('value')) === 0n)) return true;
    const count = constantIn(argument('count'));
    const each = argument('each') ? constantIn(argument('each')) : row.unit ? null : 1n;
    return this.spares(use, count === null || each === null ? null : count * each);
  }

  /** An expression is visited before its operands. */
  readonly visit = (each: Expression): void => {
    switch (each.kind) {
      case 'call':
        return each.arguments.forEach((argument, i) => {
          if (argument.type.kind === 'pointer')
            this.decide(argument, (use) => this.callKeepsEnd(each, i, use));
        });
      case 'assign':
      case 'update':
        return this.decide(
          each.target,
          (use) =>
            (each.kind === 'assign' && constantIn(each.value) === 0n) ||
            this.spares(use, this.sizeOf(each.type)),
        );
      case 'compare':
      case 'distance':
        return [each.left, each.right].forEach((side) => this.decide(side, () => true));
      case 'index':
      case 'deref':
        return each.type.kind === 'array' ? undefined : this.decide(each, () => true);
      case 'convert':
        return isReadOnly(each.type) ? this.decide(each, () => true) : undefined;
      case 'address':
      case 'variable':
        return this.decide(each, (use) => this.isTerminatedLater(use));
    }
  };
}

function startsOpen({ type, initializer }: Variable): boolean {
  const last = initializer?.entries.at(-1);
  if (!last || type.kind !== 'array') return false;
  if (last.value.kind !== 'string') return constantIn(last.value) !== 0n;
  return (
    last.type.kind === 'array' &&
    last.value.units.length >= (last.type.length ?? 0) &&
    !last.value.units.includes(0)
  );
}

export function arraysLeftOpen(unit: Unit): Variable[] {
  const scans = unit.functions
    .filter(({ start }) => !unit.tokens.inSystemHeader(start))
    .map((holder) => {
      const scan = new Scan(unit, holder);
      forEachExpression(holder.body, scan.visit);
      return scan;
    });
  const outside = new Scan(unit, null);
  for (const { initializer } of unit.variables)
    for (const { value } of initializer?.entries ?? [])
      if (value.type.kind === 'pointer')
        forEachExpression({ kind: 'expression', expression: value }, outside.visit);
  const isWritable = ({ type }: Variable): boolean => !(innermostElement(type).qualifiers & Qualifier.Const);
  return [
    ...unit.variables.filter((variable) => isStaticText(variable) && startsOpen(variable)),
    ...[...scans, outside].flatMap(({ open }) => [...open].filter(isWritable)),
  ];
}
