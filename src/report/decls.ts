// Declarations with their types, symbols and attributes, as data and as text.

import type { AttributeSyntax } from '../preprocess/tokens.js';
import type { Declaration, Unit } from '../semantics/unit.js';
import { printDeclaration, printType } from '../types/print.js';
import type { Attribute } from '../types/type.js';
import { escapeTerminal } from './escape.js';
import type { Style } from './style.js';
import { alignColumns } from './table.js';

export interface AttributeReport {
  readonly name: string;
  readonly syntax: AttributeSyntax;
  readonly arguments: readonly string[];
  readonly on: Attribute['on'];
  readonly inherited: boolean;
  readonly known: boolean;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface DeclarationReport {
  readonly name: string;
  readonly kind: Declaration['kind'];
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly type: string;
  /** The declaration as C, without its attributes. */
  readonly text: string;
  readonly symbol: string | null;
  readonly attributes: readonly AttributeReport[];
}

export function reportDeclarations(unit: Unit, names: readonly string[]): DeclarationReport[] {
  return unit.declarations(names).map((declaration) => {
    const { name, kind, token, type, symbol, attributes } = declaration;
    return {
      name,
      kind,
      ...unit.tokens.position(token),
      type: printType(type, unit.dialect),
      text: declarationText(unit, declaration),
      symbol,
      attributes: attributes.map((attribute) => reportAttribute(unit, attribute)),
    };
  });
}

function declarationText({ dialect }: Unit, { kind, name, type }: Declaration): string {
  if (kind === 'struct' || kind === 'union' || kind === 'enum') return `${kind} ${name}`;
  if (kind === 'enumerator') return name;
  // A typedef may be the very name that its own type prints as.
  const isSelfNamed = kind === 'typedef' && printType(type, dialect) === name && type.kind === 'record';
  if (isSelfNamed) return `typedef ${type.record.keyword} ${type.record.tag ?? '{…}'} ${name}`;
  return `${kind === 'typedef' ? 'typedef ' : ''}${printDeclaration(type, name, dialect)}`;
}

function reportAttribute({ tokens }: Unit, attribute: Attribute): AttributeReport {
  const { name, syntax, on, inherited, known, token } = attribute;
  return { name, syntax, arguments: attribute.arguments, on, inherited, known, ...tokens.position(token) };
}

export function renderDeclarations(reports: readonly DeclarationReport[], style: Style): string {
  const rows = reports.flatMap((report) => [
    [
      style.dim(escapeTerminal(`${report.file}:${report.line}`)),
      report.kind,
      style.bold(escapeTerminal(report.text)) + symbolRemark(report, style),
    ],
    ...report.attributes.map((attribute) => ['', '', `  ${attributeLine(attribute, report, style)}`]),
  ]);
  return alignColumns(rows)
    .map((line) => `${line}\n`)
    .join('');
}

/** A symbol is shown only where it is not simply the name. */
function symbolRemark({ name, symbol, attributes }: DeclarationReport, style: Style): string {
  if (symbol !== null) return symbol === name ? '' : style.dim(`  symbol ${escapeTerminal(symbol)}`);
  return attributes.some((attribute) => attribute.name === 'overloadable') ? style.dim('  mangled') : '';
}

function attributeLine(attribute: AttributeReport, owner: DeclarationReport, style: Style): string {
  const call = attribute.name + (attribute.arguments.length > 0 ? `(${attribute.arguments.join(', ')})` : '');
  const written = { gnu: `__attribute__((${call}))`, c23: `[[${call}]]`, declspec: `__declspec(${call})` }[
    attribute.syntax
  ];
  const origin =
    attribute.file === owner.file ? `line ${attribute.line}` : `${attribute.file}:${attribute.line}`;
  const remarks = [
    attribute.on === 'type' && 'on the type',
    attribute.inherited && `inherited from ${origin}`,
    !attribute.known && 'unknown',
  ].filter(Boolean);
  return (
    escapeTerminal(written) + (remarks.length > 0 ? style.dim(`  ${escapeTerminal(remarks.join(', '))}`) : '')
  );
}
