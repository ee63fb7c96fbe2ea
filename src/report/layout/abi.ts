// Two versions of the same records, compared as compiled code sees them: by offsets, sizes and alignment.

import { escapeTerminal } from '../escape.js';
import { indexBy } from '../../source/groups.js';
import type { Style } from '../style.js';
import { counted } from '../wording.js';
import type { MemberReport, RecordReport } from './report.js';
import { amountText, offsetText } from './wording.js';

export interface AbiChange {
  readonly record: string;
  readonly target: string;
  /** Such as `header.length`. Null if it is about the whole record. */
  readonly member: string | null;
  readonly kind: 'size' | 'align' | 'offset' | 'removed' | 'added' | 'renamed' | 'type';
  /** Code that was built for the old version would now go wrong. */
  readonly breaks: boolean;
  readonly message: string;
}

type Difference = Pick<AbiChange, 'member' | 'kind' | 'message'>;

const HARMLESS: readonly AbiChange['kind'][] = ['added', 'renamed', 'type'];

/** Records go by their name and target. */
export function compareVersions(
  before: readonly RecordReport[],
  after: readonly RecordReport[],
): AbiChange[] {
  const keyOf = ({ name, target }: RecordReport): string => `${name}\n${target}`;
  const unpaired = indexBy(after, keyOf);
  const changesOf = ({ name, target }: RecordReport, differences: Difference[]): AbiChange[] =>
    differences.map((each) => ({ record: name, target, ...each, breaks: !HARMLESS.includes(each.kind) }));
  const ofOld = before.flatMap((old) => {
    const now = unpaired.get(keyOf(old))?.shift();
    return changesOf(
      old,
      now ? recordDifferences(old, now) : [{ member: null, kind: 'removed', message: 'it is gone' }],
    );
  });
  const added = [...unpaired.values()].flat();
  return [
    ...ofOld,
    ...added.flatMap((now) => changesOf(now, [{ member: null, kind: 'added', message: 'it is new' }])),
  ];
}

function recordDifferences(old: RecordReport, now: RecordReport): Difference[] {
  const whole = (kind: 'size' | 'align', noun: string): Difference[] =>
    old[kind] === now[kind]
      ? []
      : [
          {
            member: null,
            kind,
            message: `its ${noun} goes from ${old[kind]} to ${counted(now[kind], 'byte')}`,
          },
        ];
  return [
    ...whole('size', 'size'),
    ...whole('align', 'alignment'),
    ...memberDifferences(old.members, now.members, '', 0),
  ];
}

/** The members of an anonymous record are named as its owner's, and an unnamed bit-field is only padding. */
function namedMembers(members: readonly MemberReport[]): MemberReport[] {
  return members.flatMap((member) => (member.name === null ? namedMembers(member.members ?? []) : member));
}

/** `shiftBits` is how far the record around them has moved, which is told once, and not for each member. */
function memberDifferences(
  before: readonly MemberReport[],
  after: readonly MemberReport[],
  prefix: string,
  shiftBits: number,
): Difference[] {
  const [olds, nows] = [namedMembers(before), namedMembers(after)];
  const byName = new Map(nows.map((member) => [member.name, member]));
  const oldNames = new Set(olds.map(({ name }) => name));
  const added = new Set(nows.filter(({ name }) => !oldNames.has(name)));
  const differences = olds.flatMap((old): Difference[] => {
    const member = prefix + old.name;
    const isInPlace = (other: MemberReport): boolean => other.bitOffset === old.bitOffset + shiftBits;
    const now =
      byName.get(old.name) ?? [...added].find((other) => isInPlace(other) && other.bitSize === old.bitSize);
    if (!now) return [{ member, kind: 'removed', message: `${member} is gone from offset ${offsetOf(old)}` }];
    const found: Difference[] = [];
    const tell = (kind: AbiChange['kind'], message: string): void =>
      void found.push({ member, kind, message: `${member} ${message}` });
    if (added.delete(now)) tell('renamed', `is now called ${now.name}`);
    if (!isInPlace(now)) tell('offset', `moves from offset ${offsetOf(old)} to ${offsetOf(now)}`);
    if (now.bitSize !== old.bitSize)
      tell(
        'size',
        `goes from ${amountText(old.bitSize, old.bitField)} to ${amountText(now.bitSize, now.bitField)}`,
      );
    else if (now.type !== old.type && !now.members)
      tell('type', `goes from ${old.type} to ${now.type}, of the same size`);
    if (!old.members || !now.members) return found;
    return [
      ...found,
      ...memberDifferences(old.members, now.members, `${member}.`, now.bitOffset - old.bitOffset),
    ];
  });
  const news = [...added].map((now): Difference => ({
    member: prefix + now.name,
    kind: 'added',
    message: `${prefix}${now.name} is new, at offset ${offsetOf(now)}`,
  }));
  return [...differences, ...news];
}

function offsetOf(member: MemberReport): string {
  return offsetText(member, member.bitField);
}

export function renderAbiChanges(changes: readonly AbiChange[], comparedCount: number, style: Style): string {
  const records = [...indexBy(changes, ({ record, target }) => `${record}  [${target}]`)];
  const blocks = records.map(([title, own]) => {
    const lines = own.map(
      ({ breaks, message }) =>
        `  ${breaks ? style.error('breaks:') : style.note('keeps: ')} ${escapeTerminal(message)}\n`,
    );
    return `${style.bold(escapeTerminal(title))}\n${lines.join('')}`;
  });
  const brokenCount = records.filter(([, own]) => own.some(({ breaks }) => breaks)).length;
  const verdict =
    brokenCount === 0 ? 'no offset or size has changed' : `${counted(brokenCount, 'has', 'have')} changed`;
  return [...blocks, `${style.bold(`${counted(comparedCount, 'layout')} compared: ${verdict}`)}\n`].join(
    '\n',
  );
}
