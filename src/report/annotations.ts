// The proposed attributes as a list, and as a patch.
import { type Splice, WrittenFile, insertion } from '../fortify/cures/written-file.js';
import type { Annotation } from '../program/annotations.js';
import { readable } from '../source/decode.js';
import { placeOf } from './diagnostics.js';
import { escapeTerminal } from './escape.js';
import { renderHunks, splitLines } from './patch.js';
import type { Style } from './style.js';
import { alignColumns } from './table.js';
import { counted } from './wording.js';

function subjectOf({ name, record }: Annotation): string {
  return record ? `${name} in ${record}` : name;
}

export function renderAnnotations(annotations: readonly Annotation[], style: Style): string {
  if (annotations.length === 0) return 'no attribute would let the fortified build protect another call\n';
  const rows = annotations.map((each) =>
    [
      `${each.protects.level3}`,
      `${each.protects.level2}`,
      each.attribute,
      subjectOf(each),
      placeOf(each),
    ].map(escapeTerminal),
  );
  const [head, ...lines] = alignColumns([['level 3', 'level 2', 'attribute', 'on', 'declared at'], ...rows]);
  const total = (level: keyof Annotation['protects']): number =>
    annotations.reduce((sum, { protects }) => sum + protects[level], 0);
  const gain = `${counted(total('level3'), 'more call')} at _FORTIFY_SOURCE=3, and ${total('level2')} at 2`;
  const summary = `${counted(annotations.length, 'attribute')} would protect ${gain}; --format diff prints the patch`;
  return `${[style.bold(head), ...lines, '', summary].join('\n')}\n`;
}

/** At the end of a declarator, or before the name in a definition. Null if a macro declares it. */
function spliceFor(file: WrittenFile, annotation: Annotation): Splice | null {
  const start = file.offsetOf(annotation);
  const text = `__attribute__((${annotation.attribute}))`;
  if (start === null || readable(file.piecesFrom(start).next().value?.text ?? '') !== annotation.name)
    return null;
  let [depth, end] = [0, start];
  for (const piece of file.piecesFrom(start)) {
    if (depth === 0 && /^[;,]$/.test(piece.text)) return insertion(end, ` ${text}`);
    depth += Number(piece.text === '(') - Number(piece.text === ')');
    if (depth < 0 || piece.text === '#') break;
    if (piece.text === '{') return insertion(start, `${text} `);
    end = piece.end;
  }
  return null;
}

/** The hunks for one file, in byte text, and the annotations that could not be placed. */
export function annotationHunks(
  file: WrittenFile,
  annotations: readonly Annotation[],
): { hunks: string; notes: string } {
  const splices = annotations.map((annotation) => spliceFor(file, annotation));
  const before = splitLines(file.byteText);
  const after = splitLines(file.edited(splices.filter((splice) => splice !== null)).byteText);
  const changes = after.flatMap((line, start) =>
    line === before[start] ? [] : { start, end: start + 1, lines: [line] },
  );
  const notes = annotations
    .filter((_, i) => !splices[i])
    .map(
      (each) =>
        `# ${escapeTerminal(`${placeOf(each)}: add ${each.attribute} to ${subjectOf(each)} by hand, as a macro declares it`)}\n`,
    );
  return { hunks: renderHunks(before, changes), notes: notes.join('') };
}
