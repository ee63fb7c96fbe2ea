// The check as SARIF 2.1.0, with what GitHub's code scanning asks for and within its limits.

import type { Fix } from '../../fortify/checked-call.js';
import type { Position, Remark } from '../../source/diagnostic.js';
import { CODES } from '../codes/codes.js';
import { explanationMarkdown, explanationText } from '../codes/explain.js';
import { FINDING_CODES } from '../codes/findings.js';
import { otherRemarks } from '../diagnostics.js';
import { groupBy } from '../../source/groups.js';
import { VERSION } from '../version.js';
import { counted } from '../wording.js';
import { type PathOf, gravestFirst, messageLines } from './annotations.js';
import { fingerprinter } from './identity.js';
import { lineHasher } from './line-hash.js';
import { endOf, isInputError } from './report.js';
import type { CheckReport, Finding } from './report.js';
import { shownFindings } from './text.js';

export interface SarifOptions {
  readonly withNotes: boolean;
  /** Of trouble in reading. */
  readonly causes: readonly Finding[];
  readonly pathOf: PathOf;
  /** The `file:` URI of a file outside the project. */
  readonly absoluteUriOf: (file: string) => string;
  readonly read: (file: string) => Uint8Array | null;
}

type End = Omit<Position, 'file'>;

/** GitHub refuses a run with more results, and a result with more than 1,000 places, of which it keeps 100. */
export const MOST_RESULTS = 25_000;
const MOST_PLACES = 99;

export function renderSarif(report: CheckReport, options: SarifOptions): string {
  const { causes } = options;
  // Suppressed findings are left out, as GitHub would raise an alert for each all the same.
  const shown = shownFindings(report, options.withNotes);
  const kept = new Set(gravestFirst(shown).slice(0, MOST_RESULTS));
  const findings = shown.filter((finding) => kept.has(finding));
  // GitHub wants the same rules whatever the results are.
  const codes = [...new Set([...Object.keys(FINDING_CODES), ...findings.map(({ code }) => code)])];
  const writer = new ResultWriter(options);
  const cut = `${counted(shown.length - kept.size, 'result')} of the mildest kind are left out, past GitHub's limit of ${MOST_RESULTS}`;
  const run = {
    tool: {
      driver: { name: 'objsize', version: VERSION, semanticVersion: VERSION, rules: codes.map(ruleFor) },
    },
    originalUriBaseIds: { SRCROOT: { description: { text: 'The top of the project' } } },
    columnKind: 'unicodeCodePoints',
    invocations: [
      {
        executionSuccessful: !causes.some(isInputError),
        toolExecutionNotifications: [
          ...causes.map((cause) => ({ descriptor: { id: cause.code }, ...writer.message(cause) })),
          ...(shown.length > kept.size ? [{ level: 'warning', message: { text: cut } }] : []),
        ],
      },
    ],
    results: findings.map((finding) => ({
      ruleId: finding.code,
      ruleIndex: codes.indexOf(finding.code),
      ...writer.result(finding),
    })),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function ruleFor(id: string): object {
  const name = id.replaceAll('-', ' ');
  const row = CODES.get(id) ?? { severity: 'warning', summary: name, meaning: name };
  const { severity, summary, meaning, weaknesses = [], securityScore } = row;
  const cweTags = weaknesses.map((number) => `external/cwe/cwe-${number}`);
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: meaning },
    help: { text: explanationText(row), markdown: explanationMarkdown(row) },
    defaultConfiguration: { level: severity },
    properties: {
      tags: securityScore ? ['security', ...cweTags] : ['correctness', ...cweTags],
      precision: id === 'unproven' ? 'medium' : 'high',
      'problem.severity': severity === 'note' ? 'recommendation' : severity,
      'security-severity': securityScore?.toFixed(1),
    },
  };
}

class ResultWriter {
  private readonly fingerprint = fingerprinter('line');
  /** Results come file by file, so one hasher is enough. */
  private hashed?: { file: string; hashOf?: (line: number) => string | null };

  constructor(private readonly options: SarifOptions) {}

  message(finding: Finding): object {
    return {
      level: finding.severity,
      message: { text: plainText(messageLines(finding).join('\n')) },
      locations: [this.location(finding, endOf(finding))],
    };
  }

  result(finding: Finding): object {
    const { witness, fixes } = finding;
    const own = this.fingerprint(this.options.pathOf(finding.file), finding);
    const related = [...(witness?.path ?? []), ...otherRemarks(finding)].slice(0, MOST_PLACES);
    return {
      ...this.message(finding),
      relatedLocations: related.map((remark, id) => ({ id, ...this.remark(remark) })),
      codeFlows: witness && [
        { message: { text: plainText(witness.message) }, threadFlows: [this.flow(finding)] },
      ],
      fixes: fixes?.length ? fixes.map((fix) => this.fix(fix)) : undefined,
      partialFingerprints: { primaryLocationLineHash: this.lineHash(finding) ?? own, 'objsize/v1': own },
    };
  }

  /** From where the value enters, to the call. */
  private flow(finding: Finding): object {
    const steps = finding.witness!.path.slice(0, MOST_PLACES);
    const last = steps.at(-1);
    const endsAtCall =
      last?.file === finding.file && last.line === finding.line && last.column === finding.column;
    return {
      locations: [...steps, ...(endsAtCall ? [] : [finding])].map((step) => ({
        location: this.remark(step),
      })),
    };
  }

  private fix({ description, edits }: Fix): object {
    return {
      description: { text: plainText(description) },
      artifactChanges: groupBy(edits, ({ file }) => file).map((ofFile) => ({
        artifactLocation: this.artifact(ofFile[0].file),
        replacements: ofFile.map((edit) => ({
          deletedRegion: regionOf(edit, { line: edit.endLine, column: edit.endColumn }),
          insertedContent: { text: edit.text },
        })),
      })),
    };
  }

  private lineHash({ file, line }: Position): string | null {
    if (this.hashed?.file !== file) {
      const bytes = this.options.read(file);
      this.hashed = { file, hashOf: bytes ? lineHasher(bytes) : undefined };
    }
    return this.hashed.hashOf?.(line) ?? null;
  }

  private remark(remark: Remark): object {
    const end = { line: remark.line, column: remark.column + 1 };
    return { ...this.location(remark, end), message: { text: plainText(remark.message) } };
  }

  private location(start: Position, end: End): object {
    return {
      physicalLocation: { artifactLocation: this.artifact(start.file), region: regionOf(start, end) },
    };
  }

  /** A relative URI may not climb out of its base (SARIF 2.1.0, 3.10.2). */
  private artifact(file: string): object {
    const path = this.options.pathOf(file);
    if (/^(\.\.\/|[A-Za-z]:\/)/.test(path)) return { uri: this.options.absoluteUriOf(file) };
    return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' };
  }
}

function regionOf(start: End, end: End): object {
  const [startLine, startColumn, endLine, endColumn] = [start.line, start.column, end.line, end.column].map(
    (number) => Math.max(1, number),
  );
  return { startLine, startColumn, endLine, endColumn };
}

/** In SARIF's plain text `[a](b)` is a link, and C can spell that. */
function plainText(text: string): string {
  return text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}
