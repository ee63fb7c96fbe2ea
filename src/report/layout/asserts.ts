// `_Static_assert` lines that pin sizes and offsets, so that a change to a wire format breaks the build.

import type { Tokens } from '../../preprocess/tokens.js';
import type { Unit } from '../../semantics/unit.js';
import type { Target } from '../../target/target.js';
import { escapeTerminal } from '../escape.js';
import { counted } from '../wording.js';
import type { MemberReport, RecordReport } from './report.js';
import { offsetText } from './wording.js';

/** With several targets, each one's lines stand under an `#if` on its macros. */
export function renderAsserts(reports: readonly RecordReport[], units: readonly Unit[]): string {
  const narrowerCount = ({ target }: Unit): number =>
    units.filter((other) => other.target !== target && implies(other.target, target)).length;
  const inOrder = units.toSorted((first, second) => narrowerCount(first) - narrowerCount(second));
  const sections = inOrder.map(({ target, tokens }, index) => {
    const blocks = reports
      .filter((report) => report.target === target.triple)
      .map((report) => recordLines(report, tokens));
    const opening = units.length > 1 ? `${index === 0 ? '#if' : '#elif'} ${condition(target)} ` : '';
    return [`${opening}/* ${target.triple} */`, ...blocks.flatMap((lines) => [...lines, ''])];
  });
  const lines = [
    '/* Made by objsize layout. Put these lines after the definitions of the types. */',
    '#include <stddef.h>',
    '',
    ...sections.flat(),
    ...(units.length > 1 ? ['#endif', ''] : []),
  ];
  return lines.map(escapeTerminal).join('\n');
}

/** Android is Linux too, so its `#if` must come first. */
function implies(narrow: Target, wide: Target): boolean {
  return wide.telltales.split(' ').every((name) => narrow.telltales.split(' ').includes(name));
}

function condition({ telltales }: Target): string {
  return telltales
    .split(' ')
    .map((name) => name.replace(/\w+/, 'defined($&)'))
    .join(' && ');
}

function recordLines({ name, size, members, nameable, line }: RecordReport, tokens: Tokens): string[] {
  if (!nameable) return [`/* ${name}, of line ${line}, has no name at file scope, so it is not pinned. */`];
  return [
    `_Static_assert(sizeof(${name}) == ${size}, "${name} must be ${counted(size, 'byte')}");`,
    ...members.flatMap((member) => memberLines(name, '', member, tokens)),
  ];
}

function memberLines(record: string, prefix: string, member: MemberReport, tokens: Tokens): string[] {
  const inside = (path: string): string[] =>
    member.members?.flatMap((inner) => memberLines(record, path, inner, tokens)) ?? [];
  if (member.name === null) return inside(prefix);
  const path = prefix + member.name;
  const offset = offsetText(member, member.bitField);
  // glibc defines `si_pid` and many others as shortcuts into their unions.
  if (tokens.text(tokens.append(member.name, '<member>')) !== member.name)
    return [`/* ${path} is at ${offset}, but a macro hides its name. */`];
  if (member.bitField) return [`/* ${path} is a bit-field at ${offset}, which offsetof cannot reach. */`];
  return [
    `_Static_assert(offsetof(${record}, ${path}) == ${offset}, "${path} must be at byte ${offset} of ${record}");`,
    ...inside(`${path}.`),
  ];
}
