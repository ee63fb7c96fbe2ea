// `_Static_assert` lines that pin sizes and offsets, so that a change to a wire format breaks the build.

import { findTarget } from '../../target/targets.js';
import { escapeTerminal } from '../escape.js';
import { counted } from '../wording.js';
import type { MemberReport, RecordReport } from './report.js';
import { offsetText } from './wording.js';

/** With several targets, each one's lines stand under an `#if` on its macros. */
export function renderAsserts(reports: readonly RecordReport[]): string {
  const triples = [...new Set(reports.map(({ target }) => target))];
  const sections = triples.map((triple, index) => {
    const blocks = reports.filter(({ target }) => target === triple).map(recordLines);
    const opening = triples.length > 1 ? `${index === 0 ? '#if' : '#elif'} ${condition(triple)} ` : '';
    return [`${opening}/* ${triple} */`, ...blocks.flatMap((lines) => [...lines, ''])];
  });
  const lines = [
    '/* Made by objsize layout. Put these lines after the definitions of the types. */',
    '#include <stddef.h>',
    '',
    ...sections.flat(),
    ...(triples.length > 1 ? ['#endif', ''] : []),
  ];
  return lines.map(escapeTerminal).join('\n');
}

function condition(triple: string): string {
  return findTarget(triple)!
    .telltales.split(' ')
    .map((name) => `defined(${name})`)
    .join(' && ');
}

function recordLines({ name, size, members, nameable, line }: RecordReport): string[] {
  if (!nameable) return [`/* ${name}, of line ${line}, has no name at file scope, so it is not pinned. */`];
  return [
    `_Static_assert(sizeof(${name}) == ${size}, "${name} must be ${counted(size, 'byte')}");`,
    ...members.flatMap((member) => memberLines(name, '', member)),
  ];
}

function memberLines(record: string, prefix: string, member: MemberReport): string[] {
  const inside = (path: string): string[] =>
    member.members?.flatMap((inner) => memberLines(record, path, inner)) ?? [];
  if (member.name === null) return inside(prefix);
  const path = prefix + member.name;
  const offset = offsetText(member, member.bitField);
  if (member.bitField) return [`/* ${path} is a bit-field at ${offset}, which offsetof cannot reach. */`];
  return [
    `_Static_assert(offsetof(${record}, ${path}) == ${offset}, "${path} must be at byte ${offset} of ${record}");`,
    ...inside(`${path}.`),
  ];
}
