// What a hover says, as plain text: need against room on a checked call, the four sizes on a pointer or an
// array, and the layout on a struct.

import { basename } from 'node:path';
import type { ProgramFacts } from '../models/model.js';
import { TokenKind } from '../preprocess/tokens.js';
import { disk } from '../project/disk.js';
import { buildText, needText } from '../report/check/amounts.js';
import type { ReportedCall } from '../report/check/report.js';
import { describeRecord } from '../report/layout/describe.js';
import { renderTables } from '../report/layout/text.js';
import { PLAIN } from '../report/style.js';
import { alignColumns } from '../report/table.js';
import { counted } from '../report/wording.js';
import type { Unit } from '../semantics/unit.js';
import { type SizeAnswer, sizesOfExpression } from '../size/queries.js';
import { InputError, type Position, type Remark } from '../source/diagnostic.js';
import type { RecordDefinition, Type } from '../types/type.js';
import { unknownInSize } from '../types/unknown.js';
import type { Spot } from './messages.js';
import { findMention, sizesAt } from './sizes-at.js';

const SIZE_TYPES = ['object, at most', 'member, at most', 'object, at least', 'member, at least'];

export function hoverAt(
  unit: Unit,
  calls: readonly ReportedCall[],
  spot: Spot,
  facts: ProgramFacts,
): string | null {
  const isAtSpot = ({ file, line, column }: Position): boolean =>
    line === spot.line && column === spot.column && disk.identify(file) === spot.file;
  const here = calls.filter(isAtSpot);
  const token = tokenOf(unit, spot.word, isAtSpot);
  try {
    // A store is listed at its target, whose sizes are wanted too.
    const parts = [
      ...here.map((call) => callText(call, spot)),
      token === null ? null : nameText(unit, token, spot, facts),
    ];
    return parts.filter(Boolean).join('\n\n') || null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function tokenOf({ tokens }: Unit, word: string, isAtSpot: (position: Position) => boolean): number | null {
  const id = tokens.spellings.intern(word, TokenKind.Identifier);
  for (
    let token = tokens.ids.indexOf(id);
    token >= 0 && token < tokens.count;
    token = tokens.ids.indexOf(id, token + 1)
  )
    if (isAtSpot(tokens.position(token))) return token;
  return null;
}

function nameText(unit: Unit, token: number, spot: Spot, facts: ProgramFacts): string | null {
  const mention = findMention(unit, token);
  if (mention) {
    const { type } = mention.expression;
    return isPointerLike(type) ? sizesText(sizesAt(unit, mention, facts), spot) : layoutText(unit, type);
  }
  const spelling = (at: number): string => unit.tokens.spellings.text(unit.tokens.ids[at]);
  const isKeyword = (at: number): boolean => at >= 0 && /^(struct|union)$/.test(spelling(at));
  const name = isKeyword(token) ? token + 1 : token;
  const declarations = unit.declarations([spelling(name)]);
  const own = declarations.find((declaration) => declaration.token === name);
  const ofOwner = recordText(unit, (record) => !!record.fields?.some((field) => field.token === name));
  if (ofOwner !== null) return ofOwner;
  if (
    own?.kind === 'variable' &&
    isPointerLike(own.type) &&
    unit.variables.some((each) => each.name === own.name)
  )
    return sizesText(sizesOfExpression(unit, own.name, { explain: true, facts }), spot);
  if (own) return layoutText(unit, own.type);
  if (spelling(name) === '{')
    return recordText(unit, (record) => record.token === token || record.token === name);
  const kinds = isKeyword(name - 1) ? ['struct', 'union'] : ['typedef'];
  const meant = declarations.filter(({ kind }) => kinds.includes(kind));
  const nearest = meant.findLast((declaration) => declaration.token < name) ?? meant.at(0);
  return nearest ? layoutText(unit, nearest.type) : null;
}

function isPointerLike(type: Type): boolean {
  return type.kind === 'array' || (type.kind === 'pointer' && type.pointee.kind !== 'function');
}

function recordText(unit: Unit, isMeant: (record: RecordDefinition) => boolean): string | null {
  const record = unit.records(false).find(isMeant);
  return record
    ? layoutText(unit, { kind: 'record', record, qualifiers: 0, alias: null, alignBytes: null })
    : null;
}

function layoutText(unit: Unit, type: Type): string | null {
  if (type.kind !== 'record' || !type.record.fields || type.record.hasRuntimeSize) return null;
  const unknown = unknownInSize(type);
  if (unknown !== null) return `the layout is unknown, as ${unknown} could not be read`;
  return renderTables([describeRecord(unit, { record: type.record, type }, {})], PLAIN).trimEnd();
}

function sizesText(answers: readonly SizeAnswer[], spot: Spot): string | null {
  if (answers.length === 0) return null;
  const rows = answers.map(({ type, bytes, formula }) => [
    `  type ${type}`,
    SIZE_TYPES[type],
    bytes !== null && formula !== null ? `${bytes} (${formula})` : `${bytes ?? formula ?? 'unknown'}`,
  ]);
  const reasons = (answers[0].explanation ?? []).map((remark) => remarkText(remark, spot));
  return [`bytes behind ${answers[0].expression}`, ...alignColumns(rows), ...reasons].join('\n');
}

function callText(call: ReportedCall, spot: Spot): string {
  const { message, verdict, needs, room, witness } = call;
  const rooms = [
    ...(room.member !== null && room.member !== room.object
      ? [`${counted(room.member, 'byte')} in the member`]
      : []),
    room.object === null ? 'an object of unknown size' : `${counted(room.object, 'byte')} in the object`,
  ];
  const rows = [
    ['  needs', needText(needs)],
    ['  room', rooms.join(', ')],
    ['  build', buildText(call.fortify)],
    ...(witness ? [['  witness', witness.message]] : []),
  ];
  const steps = (witness?.path ?? []).map((step) => remarkText(step, spot));
  return [`${message} [${verdict}]`, ...alignColumns(rows), ...steps].join('\n');
}

function remarkText({ file, line, message }: Remark, spot: Spot): string {
  if (file.startsWith('<')) return message;
  return `${disk.identify(file) === spot.file ? 'line ' : `${basename(file)}:`}${line}: ${message}`;
}
