// A record's definition as C, with its members in a given order. It carries every attribute and
// pragma that bears on layout, and the types defined inside it, so that it can replace the original.

import type { Unit } from '../../semantics/unit.js';
import { printDeclaration } from '../../types/print.js';
import type { Enumeration, Field, IntegerType, RecordDefinition, Type } from '../../types/type.js';
import { isUnnamed } from './select.js';

const INDENT = '  ';

/** `named` is the typedef of a record with no tag, which may have an alignment of its own. */
export function printDefinition(
  unit: Unit,
  record: RecordDefinition,
  order: readonly Field[],
  named: Type | null,
): string {
  const body = new DefinitionPrinter(unit, record).record(record, order, '');
  const alignment = attributes([named?.alignBytes && `aligned(${named.alignBytes})`]);
  const text =
    record.tag === null && record.typedefName
      ? `typedef ${body} ${record.typedefName}${alignment};`
      : `${body};`;
  return record.packBytes === null
    ? text
    : `#pragma pack(push, ${record.packBytes})\n${text}\n#pragma pack(pop)`;
}

function attributes(candidates: readonly (string | false | null | undefined | 0)[]): string {
  const present = candidates.filter(Boolean);
  return present.length > 0 ? ` __attribute__((${present.join(', ')}))` : '';
}

class DefinitionPrinter {
  private readonly defined: Set<RecordDefinition | Enumeration>;

  constructor(
    private readonly unit: Unit,
    private readonly outermost: RecordDefinition,
  ) {
    this.defined = new Set([outermost]);
  }

  record(record: RecordDefinition, fields: readonly Field[], indent: string): string {
    const marks = attributes([
      record.isPacked && 'packed',
      record.alignBytes && `aligned(${record.alignBytes})`,
      record.msStruct !== null && (record.msStruct ? 'ms_struct' : 'gcc_struct'),
      record.isOverallocated && 'overallocated',
    ]);
    const members = fields.map((field) => `${indent}${INDENT}${this.member(field, indent + INDENT)};\n`);
    return `${record.keyword}${marks}${record.tag ? ` ${record.tag}` : ''} {\n${members.join('')}${indent}}`;
  }

  private member(field: Field, indent: string): string {
    const declaration = printDeclaration(
      this.withBodies(field.type, field, indent),
      field.name ?? '',
      this.unit.dialect,
    );
    const marks = attributes([
      field.isPacked && 'packed',
      field.alignBytes && `aligned(${field.alignBytes})`,
      field.countedBy && `counted_by(${field.countedBy})`,
      field.isOverallocated && 'variable_length_array',
    ]);
    return `${declaration}${field.widthBits === null ? '' : ` : ${field.widthBits}`}${marks}`;
  }

  /** Gives a type that is defined inside the record its whole definition as its name. */
  private withBodies(type: Type, field: Field, indent: string): Type {
    if (type.alias !== null) return type;
    if (type.kind === 'array') return { ...type, element: this.withBodies(type.element, field, indent) };
    if (type.kind === 'pointer') return { ...type, pointee: this.withBodies(type.pointee, field, indent) };
    if (type.kind === 'integer' && type.enumeration)
      return this.withEnumerators(type, type.enumeration, field);
    if (type.kind !== 'record' || !type.record.fields) return type;

    const { record } = type;
    const isInside =
      record.token > this.outermost.token && record.token < this.outermost.fields!.at(-1)!.token;
    if (!isUnnamed(record) && (!isInside || this.defined.has(record))) return type;
    this.defined.add(record);
    return { ...type, alias: this.record(record, type.record.fields, indent) };
  }

  private withEnumerators(type: IntegerType, enumeration: Enumeration, field: Field): Type {
    const text = this.defined.has(enumeration) ? null : this.enumText(enumeration, field.token);
    this.defined.add(enumeration);
    if (text !== null) return { ...type, alias: text };
    return enumeration.tag === null ? { ...type, enumeration: null } : type;
  }

  /** Types do not keep their enumerators, so this looks back from the member for the text that lists them. */
  private enumText({ tag }: Enumeration, memberToken: number): string | null {
    const { tokens } = this.unit;
    const spelling = (token: number): string => tokens.spellings.text(tokens.ids[token]);
    for (let start = memberToken; start > this.outermost.token; start--) {
      if (spelling(start) !== 'enum' || (tag !== null && spelling(start + 1) !== tag)) continue;
      if (tag !== null && spelling(start + 2) !== '{') continue;
      let end = start;
      while (end < memberToken && spelling(end) !== '}') end++;
      return end < memberToken ? tokens.text({ start, end: end + 1 }) : null;
    }
    return null;
  }
}
