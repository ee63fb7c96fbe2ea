// The comments that hide findings: `objsize-ignore`, its `-begin`, `-end` and `-file` forms, each with or
// without `[codes]`.

import { findingsOf, isInputError } from '../report/check/report.js';
import type { Finding, Suppressible, Suppression } from '../report/check/report.js';
import { CODES, adviceOnCode } from '../report/codes/codes.js';
import { indexBy } from '../source/groups.js';
import { type Comment, listComments } from '../source/comments.js';
import type { Diagnostic, Position } from '../source/diagnostic.js';
import type { Reader } from './as-written.js';
import { fileDiagnostic } from './diagnostics.js';
import type { UnitFindings } from './unit-findings.js';
import type { Work } from './work.js';

export interface Sources {
  readonly read: Reader;
  /** The files that went into the unit, apart from system headers. */
  readonly userFiles: readonly string[];
  readonly headersWithout: Work['headersWithout'];
  /** False if some code was not read, which may hold what a comment is for. */
  readonly isComplete: boolean;
}

interface Directive extends Comment, Position {
  /** What follows `objsize-ignore`: nothing, `-begin`, `-end`, `-file`, or a mistake. */
  readonly form: string;
  /** Null for every code. */
  readonly codes: readonly string[] | null;
  readonly reason: string;
}

/** A comment, and the findings that it hides. */
type Cover = readonly [Directive, readonly Finding[]];
type Complain = (directive: Directive, cause: string, help: string) => void;

const MARK = 'objsize-ignore';
const DIRECTIVE = /^[\s/*!]*objsize-ignore(?<form>-[\w-]*)?(?!\w)(?:\[(?<codes>[^\]]*)(?<bracket>\])?)?:?/;
const FORMS = ['', '-begin', '-end', '-file'];

/** Marks what comments hide, and adds a diagnostic for each comment that is wrong or hides nothing. */
export function applyIgnoreComments(
  unit: UnitFindings,
  { read, userFiles, headersWithout, isComplete }: Sources,
): UnitFindings {
  const findings = indexBy(
    findingsOf(unit).filter((finding) => !isInputError(finding)),
    ({ file }) => file,
  );
  const suppressions = new Map<object, Suppression>();
  const added: Diagnostic[] = [];
  const unmarked = headersWithout(MARK);
  // Line markers, as in a preprocessed file, can place a finding in a file that was not read.
  for (const file of new Set([...userFiles, ...findings.keys()])) {
    if (unmarked.has(file)) continue;
    const directives = findDirectives(file, read(file));
    const faulty = new Set<Directive>();
    const complain: Complain = (directive, cause, help) => {
      faulty.add(directive);
      added.push({ ...fileDiagnostic('bad-ignore', file, cause), ...placeOf(directive), help });
    };
    for (const [directive, hidden] of coversOf(directives, findings.get(file) ?? [], complain)) {
      const { line, reason } = directive;
      for (const finding of hidden)
        suppressions.set(finding.call ?? finding, { by: 'comment', line, reason });
      // Another unit may find a use for a comment in a header, so the collector drops the notes of used ones.
      if (isComplete && userFiles.includes(file) && !faulty.has(directive))
        added.push({
          ...fileDiagnostic('unused-ignore', file, reason),
          ...placeOf(directive),
          help: 'remove the comment',
        });
    }
  }
  const marked = <T extends object>(item: T): T =>
    suppressions.has(item) ? { ...item, suppressed: suppressions.get(item) } : item;
  return { ...unit, calls: unit.calls.map(marked), diagnostics: [...unit.diagnostics.map(marked), ...added] };
}

/** The line of the comment that hides a finding, if one does. */
export function commentLineOf({ suppressed }: Suppressible): number | null {
  return suppressed?.by === 'comment' ? suppressed.line : null;
}

function placeOf({ line, column }: Directive): Omit<Position, 'file'> {
  return { line, column };
}

function findDirectives(file: string, bytes: Uint8Array | null): Directive[] {
  if (!bytes || !mayHoldMark(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))) return [];
  return listComments(bytes).flatMap((comment) => {
    const match = DIRECTIVE.exec(comment.text);
    if (!match) return [];
    const { form = '', codes, bracket } = match.groups!;
    const reason = comment.text.slice(match[0].length).replace(/\s+/g, ' ').trim();
    const named = codes === undefined ? null : bracket ? codes.split(/[\s,]+/).filter(Boolean) : [];
    return [{ ...comment, file, form, codes: named, reason }];
  });
}

/** Few files do, and this is much quicker than decoding them. */
function mayHoldMark(bytes: Buffer): boolean {
  return bytes.includes(MARK) || bytes.includes([...MARK].join('\0'));
}

/** From the widest comment to the narrowest, so that a finding is given the nearest reason. */
function coversOf(all: readonly Directive[], findings: readonly Finding[], complain: Complain): Cover[] {
  const directives = all.filter((directive) => isWellFormed(directive, findings, complain));
  const named = ({ codes }: Directive): Finding[] =>
    findings.filter(({ code }) => codes?.includes(code) ?? true);
  const ofForm = (wanted: string): Directive[] => directives.filter(({ form }) => form === wanted);
  const stacked = new Map(
    directives.filter(({ isAlone }) => isAlone).map(({ line, endLine }) => [line, endLine]),
  );
  return [
    ...ofForm('-file').map((directive): Cover => [directive, named(directive)]),
    ...blocksOf(directives, complain).map(([begin, end]): Cover => {
      const isInside = (finding: Finding): boolean => follows(finding, begin) && follows(end, finding);
      return [begin, named(begin).filter(isInside)];
    }),
    ...ofForm('').map((directive): Cover => [directive, nearest(directive, named(directive), stacked)]),
  ];
}

function follows(later: Position, earlier: Position): boolean {
  return (later.line - earlier.line || later.column - earlier.column) > 0;
}

/** A comment with one unknown code still hides its other codes. */
function isWellFormed(directive: Directive, findings: readonly Finding[], complain: Complain): boolean {
  const { form, codes } = directive;
  if (!FORMS.includes(form)) {
    complain(
      directive,
      `there is no ${MARK}${form}`,
      `the forms are ${FORMS.map((each) => MARK + each).join(', ')}`,
    );
    return false;
  }
  if (codes?.length === 0) {
    complain(directive, 'its brackets are empty or not closed', `write ${MARK}${form}[overflow]: reason`);
    return false;
  }
  for (const code of codes ?? [])
    if (!CODES.has(code) && !findings.some((finding) => finding.code === code))
      complain(directive, `there is no code '${code}'`, adviceOnCode(code));
  return true;
}

/** An end closes the latest open block, or with codes the latest that has the same. The outermost come first. */
function blocksOf(directives: readonly Directive[], complain: Complain): [Directive, Directive][] {
  const keyOf = ({ codes }: Directive): string | undefined => codes?.toSorted().join();
  const open: Directive[] = [];
  const blocks: [Directive, Directive][] = [];
  for (const directive of directives) {
    if (directive.form === '-begin') open.push(directive);
    if (directive.form !== '-end') continue;
    const index = open.findLastIndex((begin) => !directive.codes || keyOf(begin) === keyOf(directive));
    if (index >= 0) blocks.push([open.splice(index, 1)[0], directive]);
    else
      complain(
        directive,
        `no ${MARK}-begin${directive.codes ? ' with these codes' : ''} is open here`,
        'remove the comment',
      );
  }
  for (const begin of open)
    complain(
      begin,
      'its block is not closed, so it hides nothing',
      `add ${MARK}-end after the code that it is for`,
    );
  return blocks.reverse();
}

/** `stacked` has the first and last line of each directive that starts its line. */
function nearest(
  directive: Directive,
  findings: readonly Finding[],
  stacked: ReadonlyMap<number, number>,
): Finding[] {
  const { line, endLine, codes, isAlone } = directive;
  const on = (wanted: number): Finding[] => findings.filter((finding) => finding.line === wanted);
  if (codes && !isAlone)
    return findings.filter(
      (finding) => finding.line <= line && line <= (finding.call?.endLine ?? finding.line),
    );
  let next = endLine + 1;
  while (stacked.has(next) && on(next).length === 0) next = stacked.get(next)! + 1;
  return [line, endLine, next].map(on).find((found) => found.length > 0) ?? [];
}
