// Finds the struct types that exist only in constant tables. Whichever pointer leads to one of those, each member
// has a value that some row gives it.

import { rangeOfType } from '../domain/integers/range.js';
import { forEachExpression, withoutConversions, withoutDecay } from '../interpreter/operands.js';
import { type Column, columnKey, recordKey } from '../models/model.js';
import type { Expression, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { indexBy } from '../source/groups.js';
import { areCompatibleUnqualified, innermostElement } from '../types/relations.js';
import { type Field, Qualifier, type RecordDefinition, type Type } from '../types/type.js';
import { isReplaceable } from './summarise.js';

export interface UnitTables {
  /** For each table, the file that declares its struct, and the columns that hold only constants. */
  readonly tables: readonly {
    readonly record: string;
    readonly file: string;
    readonly columns: readonly (readonly [key: string, Column])[];
  }[];
  /** The structs of which an object may come to be in any other way. */
  readonly made: readonly string[];
}

function spanOf(a: Column, b: Column): Column {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

/** A number, or the length of a string. Null for anything else. */
function cellIn({ layouts }: Unit, { type }: Field, value: Expression): number | null {
  if (type.kind === 'integer') {
    const { min, max } = rangeOfType(type);
    const number =
      value.kind === 'integer' && value.value >= min && value.value <= max ? Number(value.value) : NaN;
    return Number.isSafeInteger(number) ? number : null;
  }
  const text = withoutDecay(value);
  if (type.kind !== 'pointer' || layouts.sizeOf(type.pointee) !== 1) return null;
  if (text.kind === 'integer') return text.value === 0n ? 0 : null;
  return text.kind === 'string' && layouts.sizeOf(innermostElement(text.type)) === 1
    ? text.units.length
    : null;
}

/** Null if the variable is no constant table of structs. */
function tableIn(unit: Unit, variable: Variable): UnitTables['tables'][number] | null {
  const { layouts, tokens } = unit;
  const { type, initializer, storage } = variable;
  const row = innermostElement(type);
  const isConstant = (row.qualifiers & (Qualifier.Const | Qualifier.Volatile)) === Qualifier.Const;
  if (row.kind !== 'record' || row.record.keyword !== 'struct' || !isConstant || storage !== 'static')
    return null;
  const [rowBytes, allBytes, first] = [layouts.sizeOf(row), layouts.sizeOf(type), row.record.fields?.at(0)];
  if (!initializer || !rowBytes || !allBytes || !first || tokens.inSystemHeader(first.token)) return null;
  if (initializer.flexibleBytes > 0 || isReplaceable(variable)) return null;
  if (initializer.entries.some(({ type, repeat }) => repeat || type.kind === 'record')) return null;
  const byOffset = indexBy(initializer.entries, ({ offsetBits }) => offsetBits % (rowBytes * 8));
  const columns = row.record.fields!.flatMap((field) => {
    const entries = byOffset.get(layouts.offsetBits(field)) ?? [];
    const cells = entries.map(({ value }) => cellIn(unit, field, value));
    const isScalar =
      (field.type.kind === 'integer' || field.type.kind === 'pointer') && field.widthBits === null;
    if (!isScalar || !cells.every((cell) => cell !== null)) return [];
    if (new Set(entries.map(({ offsetBits }) => offsetBits)).size < allBytes / rowBytes) cells.push(0);
    return [[columnKey(field), cells.map((cell) => ({ min: cell, max: cell })).reduce(spanOf)] as const];
  });
  return { record: recordKey(row.record), file: tokens.position(first.token).file, columns };
}

function pointeeOf(type: Type): Type[] {
  return type.kind === 'pointer' ? [type.pointee] : [];
}

/** The types of which an expression makes an object, or lets any memory pass for one. */
function madeBy(expression: Expression): Type[] {
  const { type } = expression;
  switch (expression.kind) {
    case 'compoundLiteral':
      return [type];
    case 'opaque':
      return pointeeOf(type);
    case 'member':
      return expression.field.owner.keyword === 'union' ? pointeeOf(type) : [];
    case 'call': {
      // Where no prototype says otherwise, the address of a pointer may get any pointer stored in it.
      const prototype = pointeeOf(expression.callee.type).at(0) ?? expression.callee.type;
      const untyped = expression.arguments.slice(
        prototype.kind === 'function' ? prototype.parameters.length : 0,
      );
      return untyped.flatMap((each) => pointeeOf(each.type).flatMap(pointeeOf));
    }
    case 'convert': {
      const [[to], [from]] = [pointeeOf(type), pointeeOf(expression.operand.type)];
      const inner = withoutConversions(expression);
      if (
        !to ||
        (inner.kind === 'integer' && inner.value === 0n) ||
        (from && areCompatibleUnqualified(from, to))
      )
        return [];
      return [to, ...pointeeOf(to), ...(from ? pointeeOf(from) : [])];
    }
    default:
      return [];
  }
}

export function tablesOf(unit: Unit): UnitTables {
  const tables: UnitTables['tables'][number][] = [];
  const made = new Set<RecordDefinition>();
  const noteMembers = ({ fields }: RecordDefinition): void => fields?.forEach(({ type }) => noteMade(type));
  const noteMade = (type: Type): void => {
    const element = innermostElement(type);
    if (element.kind !== 'record' || made.has(element.record)) return;
    made.add(element.record);
    noteMembers(element.record);
  };
  const seen = new Set<Variable>();
  const visit = (expression: Expression): void => madeBy(expression).forEach(noteMade);
  const noteVariable = (variable: Variable): void => {
    if (!variable.isDefined || seen.has(variable)) return;
    seen.add(variable);
    const [table, row] = [tableIn(unit, variable), innermostElement(variable.type)];
    if (!table || row.kind !== 'record') return noteMade(variable.type);
    tables.push(table);
    noteMembers(row.record);
  };
  for (const variable of unit.variables) {
    noteVariable(variable);
    for (const { value } of variable.initializer?.entries ?? [])
      forEachExpression({ kind: 'expression', expression: value }, visit);
  }
  for (const { body, parameters } of unit.functions) {
    for (const { type } of parameters) noteMade(type);
    forEachExpression(body, visit, noteVariable);
  }
  const own = [...made].filter(
    ({ fields }) => !fields?.length || !unit.tokens.inSystemHeader(fields[0].token),
  );
  return { tables, made: [...new Set(own.map(recordKey))] };
}

/** The columns that hold in every table of a struct that is made in no other way. */
export function columnsAmong(
  units: readonly UnitTables[],
  isOwnFile: (file: string) => boolean,
): Map<string, Column> {
  const made = new Set(units.flatMap((unit) => unit.made));
  const tables = units.flatMap((unit) => unit.tables).filter(({ record }) => !made.has(record));
  const found = new Map<string, Column>();
  for (const alike of indexBy(tables, ({ record }) => record).values()) {
    const columns = alike.every(({ file }) => isOwnFile(file)) ? alike.flatMap((table) => table.columns) : [];
    for (const [key, all] of indexBy(columns, ([key]) => key))
      if (all.length === alike.length) found.set(key, all.map(([, column]) => column).reduce(spanOf));
  }
  return found;
}
