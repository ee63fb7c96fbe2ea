// The audit as text, and as a patch.

import { type TrailingArray, fixFor } from '../fortify/audit.js';
import type { Remark } from '../source/diagnostic.js';
import { placeOf } from './diagnostics.js';
import { escapeTerminal } from './escape.js';
import { type LineChange, renderHunks } from './patch.js';
import type { Style } from './style.js';
import { alignColumns } from './table.js';
import { counted } from './wording.js';

const MAX_REMARKS_SHOWN = 5;

function titleOf({ record, member, bound }: TrailingArray): string {
  return `${record} ends in ${member}[${bound}]`;
}

function remarkLines(remarks: readonly Remark[], indent: string, most = MAX_REMARKS_SHOWN): string[] {
  const lines = remarks
    .slice(0, most)
    .map((remark) => indent + escapeTerminal(`${placeOf(remark)}: ${remark.message}`));
  return remarks.length > most ? [...lines, `${indent}and ${remarks.length - most} more`] : lines;
}

export function adviceOf(array: TrailingArray): string {
  const flexible = `declare ${array.member}[] as a flexible array member`;
  const advice = {
    none: 'none: nothing shows that it is over-allocated',
    'flexible-array': `${flexible}; no code that was read depends on the bound, and --format diff prints the patch`,
    review: `${flexible}, after a look at the code that depends on the bound`,
    'pointer-from-allocation': `the struct is the system's, so write through a char pointer to the allocation plus offsetof(…, ${array.member})`,
  };
  return advice[fixFor(array)];
}

function dependents({ sizeofUses, obstacles }: TrailingArray): Remark[] {
  return [...sizeofUses, ...obstacles];
}

export function renderAudit(arrays: readonly TrailingArray[], style: Style): string {
  const quiet = arrays.filter((array) => fixFor(array) === 'none');
  const blocks = arrays
    .filter((array) => fixFor(array) !== 'none')
    .map((array) =>
      [
        style.bold(
          escapeTerminal(
            `${placeOf(array)}: ${titleOf(array)}, which is ${array.evidence.length > 0 ? '' : 'marked as '}over-allocated`,
          ),
        ),
        ...remarkLines(array.evidence, '  '),
        `  ${style.good('fix:')} ${escapeTerminal(adviceOf(array))}`,
        ...(fixFor(array) === 'review' ? remarkLines(dependents(array), '    ') : []),
      ].join('\n'),
    );
  const rows = quiet.map((array) => [`  ${placeOf(array)}`, titleOf(array)].map(escapeTerminal));
  if (quiet.length > 0)
    blocks.push([style.bold('No sign of over-allocation'), ...alignColumns(rows)].join('\n'));
  blocks.push(
    `${counted(arrays.length, 'trailing array')} with a fixed bound, ${arrays.length - quiet.length} over-allocated`,
  );
  return `${blocks.join('\n\n')}\n`;
}

/** The line without the array's bound, or null unless the declarator stands on it exactly once. */
function withoutBound(line: string | undefined, { member }: TrailingArray): string | null {
  const declarator = new RegExp(`(?<![\\w$])(${member.replaceAll('$', '\\$')}\\s*)\\[[^[\\]]*\\]`, 'g');
  const code = line?.split(/\/[/*]/)[0] ?? '';
  return line !== undefined && code.match(declarator)?.length === 1
    ? code.replace(declarator, '$1[]') + line.slice(code.length)
    : null;
}

function replacement([index, line]: [number, string]): LineChange {
  return { start: index, end: index + 1, lines: [line] };
}

/** One file's changes. `lines` and the hunks have one character for each byte, so that any encoding survives. */
export interface FilePatch {
  readonly file: string;
  readonly hunks: string;
}

/** `notes` lists what keeps the other over-allocated arrays from being patched; `patch` skips such lines. */
export function patchesFor(
  arrays: readonly TrailingArray[],
  linesOf: (file: string) => readonly string[],
): { notes: string; patches: FilePatch[] } {
  const notes: string[] = [];
  const byFile = new Map<string, { lines: readonly string[]; changes: Map<number, string> }>();
  for (const array of arrays.filter((each) => fixFor(each) !== 'none')) {
    const edit = byFile.get(array.file) ?? {
      lines: array.isInSystemHeader ? [] : linesOf(array.file),
      changes: new Map<number, string>(),
    };
    byFile.set(array.file, edit);
    const index = array.line - 1;
    const changed =
      fixFor(array) === 'flexible-array'
        ? withoutBound(edit.changes.get(index) ?? edit.lines[index], array)
        : null;
    if (changed !== null) edit.changes.set(index, changed);
    else {
      const reason =
        fixFor(array) === 'flexible-array'
          ? 'its declarator could not be found on one line'
          : adviceOf(array);
      notes.push(escapeTerminal(`# ${placeOf(array)}: ${titleOf(array)}; not patched: ${reason}`));
      if (!array.isInSystemHeader) notes.push(...remarkLines(dependents(array), '#   ', Infinity));
    }
  }
  const patches = [...byFile]
    .filter(([, { changes }]) => changes.size > 0)
    .map(([file, { lines, changes }]) => ({
      file,
      hunks: renderHunks(lines, [...changes].map(replacement)),
    }));
  return { notes: notes.map((note) => `${note}\n`).join(''), patches };
}
