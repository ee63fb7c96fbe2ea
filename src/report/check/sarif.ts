// The check as SARIF 2.1.0, for code scanning services and editors.

import type { Position } from '../../source/diagnostic.js';
import { VERSION } from '../version.js';
import { identityKey, identityOf } from './identity.js';
import { findingsOf, isInputError } from './report.js';
import type { CheckReport, Finding } from './report.js';
import { isShown } from './text.js';

export interface SarifOptions {
  readonly withNotes: boolean;
  /** A file's path from the top of the project, with forward slashes. */
  readonly pathOf: (file: string) => string;
}

const RULES: Readonly<Record<string, { readonly text: string; readonly weakness?: number }>> = {
  overflow: { text: 'The call writes past the end of its object', weakness: 787 },
  'member-overflow': { text: 'The call writes past the end of a member of a struct', weakness: 787 },
  'bound-too-large': { text: 'The limit of the call exceeds the room that it has', weakness: 805 },
  'false-abort': { text: 'The call is correct, and a fortified build aborts on it' },
  unproven: { text: 'The call is not shown to fit', weakness: 120 },
  'array-bounds': { text: 'A constant index lies outside its array', weakness: 119 },
};

export function renderSarif(report: CheckReport, { withNotes, pathOf }: SarifOptions): string {
  const all = findingsOf(report);
  const failures = all.filter(isInputError);
  // Suppressed findings are left out, as GitHub would raise an alert for each all the same.
  const findings = all.filter((finding) => !isInputError(finding) && isShown(finding, withNotes));
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const fingerprint = fingerprinter();
  const run = {
    tool: { driver: { name: 'objsize', version: VERSION, rules: codes.map(ruleFor) } },
    originalUriBaseIds: { SRCROOT: { description: { text: 'The top of the project' } } },
    columnKind: 'unicodeCodePoints',
    invocations: [
      {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: failures.map((failure) => ({
          descriptor: { id: failure.code },
          ...messageAt(failure, pathOf),
        })),
      },
    ],
    results: findings.map((finding) => ({
      ruleId: finding.code,
      ruleIndex: codes.indexOf(finding.code),
      ...messageAt(finding, pathOf),
      relatedLocations: (finding.related ?? []).map((remark, id) => ({
        id,
        ...locationOf(remark, pathOf),
        message: { text: plainText(remark.message) },
      })),
      partialFingerprints: { 'objsize/v1': fingerprint(pathOf(finding.file), finding) },
    })),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function ruleFor(id: string): object {
  const { text = id.replaceAll('-', ' '), weakness } = Object.hasOwn(RULES, id) ? RULES[id] : {};
  const tags = weakness ? ['security', `external/cwe/cwe-${weakness}`] : ['correctness'];
  return { id, shortDescription: { text }, properties: { tags } };
}

function messageAt(finding: Finding, pathOf: SarifOptions['pathOf']): object {
  const lines = [
    finding.message,
    ...(finding.details ?? []),
    ...(finding.help ? [`help: ${finding.help}`] : []),
  ];
  return {
    level: finding.severity,
    message: { text: plainText(lines.join('\n')) },
    locations: [locationOf(finding, pathOf)],
  };
}

function locationOf({ file, line, column }: Position, pathOf: SarifOptions['pathOf']): object {
  const uri = pathOf(file).split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri, uriBaseId: 'SRCROOT' },
      region: { startLine: Math.max(1, line), startColumn: Math.max(1, column) },
    },
  };
}

/** In SARIF's plain text `[a](b)` is a link, and C can spell that. */
function plainText(text: string): string {
  return text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}

/** Findings that are alike in one file are told apart by their order. */
function fingerprinter(): (path: string, finding: Finding) => string {
  const seen = new Map<string, number>();
  return (path, finding) => {
    const digest = fnv1a(path + identityKey(identityOf(finding)));
    seen.set(digest, (seen.get(digest) ?? 0) + 1);
    return `${digest}:${seen.get(digest)}`;
  };
}

function fnv1a(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  return hash.toString(16).padStart(16, '0');
}
