// Which records a report is about: those that the user named, or else those that the file defines.

import type { Unit } from '../../semantics/unit.js';
import { type Diagnostic, InputError } from '../../source/diagnostic.js';
import { nearestSpelling } from '../../source/nearest.js';
import { printType, recordName } from '../../types/print.js';
import type { RecordDefinition, RecordType, Type } from '../../types/type.js';
import type { LayoutOptions } from './report.js';

const LIST_RECORDS = 'without a TYPE, objsize layout shows every record that the file defines';

export interface Selected {
  readonly record: RecordDefinition;
  /** The type that names it at the end of the file, if one does. A typedef may change the alignment. */
  readonly type: RecordType | null;
}

export function isUnnamed(record: RecordDefinition): boolean {
  return record.tag === null && record.typedefName === null;
}

/** Is told of each record that is left out: an error if it was asked for by name, else a warning. */
export type OnOmitted = (reason: Diagnostic) => void;

export function throwIfNamed(reason: Diagnostic): void {
  if (reason.severity === 'error') throw new InputError(reason);
}

export function selectRecords(
  unit: Unit,
  { types = [], all = false }: LayoutOptions,
  onOmitted: OnOmitted,
): Selected[] {
  if (types.length > 0)
    return types.flatMap((text) => attempt(() => namedRecord(unit, text), onOmitted) ?? []);
  return definedRecords(unit, all).flatMap((record) => {
    const obstacle = obstacleTo(unit, record);
    if (!obstacle) return withName(unit, record);
    onOmitted({ ...obstacle, severity: 'warning' });
    return [];
  });
}

/** A member's record that has no name is shown inside its owner, and not again. */
function definedRecords(unit: Unit, all: boolean): RecordDefinition[] {
  const records = unit.records(all).filter((record) => all || unit.tokens.inMainFile(record.token));
  const inner = new Set(
    records.flatMap(({ fields }) => fields!.map(({ type }) => type.kind === 'record' && type.record)),
  );
  return records.filter((record) => !(isUnnamed(record) && inner.has(record)));
}

function namedRecord(unit: Unit, text: string): Selected {
  const type = tryType(unit, text);
  const defined = type?.kind === 'record' && type.record.fields ? type.record : null;
  const record = defined ?? (!type || type.kind === 'record' ? byTag(unit, text) : null);
  if (!record && !type && /^\w+$/.test(text)) throw new InputError(unknownRecord(unit, text));
  if (!record) throw new InputError(notARecord(unit, text, type ?? unit.readType(text)));
  const obstacle = obstacleTo(unit, record);
  if (obstacle) throw new InputError(obstacle);
  return type?.kind === 'record' && defined ? { record, type } : withName(unit, record);
}

/** For a bare tag, and for a record that is defined inside a function. */
function byTag(unit: Unit, text: string): RecordDefinition | undefined {
  const isMeant = ({ keyword, tag }: RecordDefinition): boolean =>
    tag === text || `${keyword} ${tag}` === text;
  return unit.records(false).find(isMeant) ?? unit.records(true).find(isMeant);
}

function withName(unit: Unit, record: RecordDefinition): Selected {
  const type = isUnnamed(record) ? null : tryType(unit, recordName(record, unit.dialect));
  return { record, type: type?.kind === 'record' && type.record === record ? type : null };
}

function notARecord(unit: Unit, text: string, type: Type): Diagnostic {
  const canonical = printType({ ...type, alias: null }, unit.dialect);
  const message =
    type.kind === 'record'
      ? `'${text}' has no definition in this file, on ${unit.target.triple}`
      : `'${text}' is ${canonical === text ? '' : `${canonical}, `}not a struct or union`;
  return { ...wholeFileError(unit, 'not-a-record', message), help: LIST_RECORDS };
}

function unknownRecord(unit: Unit, name: string): Diagnostic {
  const known = unit.records(false).flatMap(({ tag, typedefName }) => [tag ?? [], typedefName ?? []].flat());
  const meant = nearestSpelling(name, known);
  return {
    ...wholeFileError(unit, 'not-a-record', `no struct, union or typedef is called '${name}' in this file`),
    help: meant === null ? LIST_RECORDS : `did you mean ${meant}?`,
  };
}

function wholeFileError(unit: Unit, code: string, message: string): Diagnostic {
  const { file } = unit.tokens.position(unit.tokens.count);
  return { file, line: 1, column: 1, severity: 'error', code, message };
}

function tryType(unit: Unit, text: string): Type | null {
  return attempt(() => unit.readType(text));
}

function attempt<T>(work: () => T, onError?: OnOmitted): T | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onError?.(error.diagnostic);
    return null;
  }
}

/** Why the record has no layout to show, if it has none. */
function obstacleTo(unit: Unit, record: RecordDefinition): Diagnostic | null {
  const { unknownLayout, hasRuntimeSize, token } = record;
  if (!unknownLayout && !hasRuntimeSize) return null;
  const name = recordName(record, unit.dialect);
  const place = { ...unit.tokens.position(token), severity: 'error' } as const;
  if (!unknownLayout) {
    const message = `${name} holds a variable-length array, so it has no fixed layout`;
    return { ...place, code: 'variable-layout', message };
  }
  const header = unit.headersFor(unknownLayout.name).at(0);
  const message = `the layout of ${name} depends on '${unknownLayout.name.replaceAll('"', '')}', which is not known`;
  return { ...place, code: 'unknown-layout', message, ...(header && { help: `${header} may decide it` }) };
}
