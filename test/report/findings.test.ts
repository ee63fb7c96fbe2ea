import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, it } from 'vitest';
import { actionsFor, diagnosticOf } from '../../src/editor/findings.js';
import { Texts } from '../../src/editor/texts.js';
import { renderGithub } from '../../src/report/check/annotations.js';
import { renderCheckDiff } from '../../src/report/check/diff.js';
import { renderCheckHtml } from '../../src/report/check/html.js';
import { lineHasher } from '../../src/report/check/line-hash.js';
import { findingsOf } from '../../src/report/check/report.js';
import type { CheckReport, ReportedCall } from '../../src/report/check/report.js';
import { MOST_RESULTS, renderSarif } from '../../src/report/check/sarif.js';
import { renderCheckText } from '../../src/report/check/text.js';
import { PLAIN } from '../../src/report/style.js';
import { chromium, withPage } from '../support/browser.js';
import { inProject, writeFiles } from '../support/cli.js';
import { findTool, runTool } from '../support/tools.js';
import { SOURCE, WITNESSED, reportOf } from './calls.js';
import { sarifErrors } from './sarif-schema.js';

const CURED = SOURCE.replace('strcpy(path, ', 'snprintf(path, sizeof path, "%s", ');
const NOTE: Partial<ReportedCall> = { severity: 'note', witness: undefined, fixes: undefined };
const same = (file: string) => file;

function sarifOf(report: CheckReport) {
  const options = {
    withNotes: true,
    causes: [],
    pathOf: same,
    absoluteUriOf: same,
    read: () => Buffer.from(SOURCE),
  };
  return JSON.parse(renderSarif(report, options));
}

describe('a witness and a cure', () => {
  const report = reportOf({});
  const [finding] = findingsOf(report);

  it('stand under the source line', () => {
    expect(renderCheckText(report, false, PLAIN).split('\n').slice(3)).toEqual([
      '  witness: a HOME of 8 bytes or more',
      '    1. src/a.c:2:22: it enters here',
      '  src/a.c:3:8: path is declared here',
      '  fix: use snprintf',
      '',
      expect.stringContaining('--format diff prints the fixes'),
      '',
    ]);
  });

  it('are a code flow and a fix in SARIF', () => {
    const log = sarifOf(report);
    expect(sarifErrors(log)).toBeNull();
    const [{ codeFlows, relatedLocations, fixes }] = log.runs[0].results;
    const lineOf = ({ physicalLocation }) => physicalLocation.region.startLine;
    expect(codeFlows[0].threadFlows[0].locations.map(({ location }) => lineOf(location))).toEqual([2, 4]);
    expect(relatedLocations.map(lineOf)).toEqual([2, 3]);
    expect(fixes[0].artifactChanges[0].replacements).toEqual([
      {
        deletedRegion: { startLine: 4, startColumn: 3, endLine: 4, endColumn: 16 },
        insertedContent: { text: WITNESSED.fixes![0].edits[0].text },
      },
    ]);
  });

  it('are related places and a quick fix in an editor', () => {
    const document = TextDocument.create('file:///src/a.c', 'c', 1, SOURCE);
    const texts = new Texts(() => document);
    const { relatedInformation } = diagnosticOf(finding, texts);
    expect(relatedInformation!.map(({ location }) => document.getText(location.range))).toEqual([
      'getenv',
      'path',
    ]);
    const [cure, ignoring] = actionsFor(finding, texts);
    expect([cure.isPreferred, ignoring.isPreferred]).toEqual([true, false]);
    expect(TextDocument.applyEdits(document, cure.edit!.changes![document.uri])).toBe(CURED);
  });

  it("go into GitHub's annotation", () => {
    expect(renderGithub([finding], same)).toMatch(/%0Awitness: a HOME.*%0Asrc\/a.c:2:22: it enters here\n$/);
  });

  it('come through a saved report', () => {
    const saved = JSON.stringify({ formatVersion: 1, ...report });
    inProject({ 'src/a.c': SOURCE, 'saved.json': saved }, (run) => {
      const [{ witness, fixes }] = run('merge', 'saved.json', '--format', 'json').json().calls;
      expect([witness, fixes]).toEqual([WITNESSED.witness, WITNESSED.fixes]);
      expect(run('merge', 'saved.json', '--format', 'diff').stdout).toContain('\n+  snprintf(path,');
    });
  });
});

describe('--format diff', () => {
  const diffOf = (bytes: Uint8Array, ...calls: Partial<ReportedCall>[]) =>
    Buffer.from(renderCheckDiff(findingsOf(reportOf(...calls)), { read: () => bytes, pathOf: same }));

  it.skipIf(!findTool('git')).each([
    ['Unix line ends', (text: string) => Buffer.from(text)],
    [
      'Windows line ends and a byte-order mark',
      (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    ],
    ['Latin-1 and no last line end', (text: string) => Buffer.from(`${text}/* café */`, 'latin1')],
  ])('applies to a file with %s', (_, saved) => {
    inProject({ 'src/a.c': saved(SOURCE) }, (_, folder) => {
      writeFiles(folder, { 'cures.diff': diffOf(saved(SOURCE), {}, { line: 1, fixes: [] }) });
      runTool('git', ['-C', folder, 'apply', '--whitespace=nowarn', 'cures.diff']);
      expect(readFileSync(join(folder, 'src/a.c'))).toEqual(saved(CURED));
    });
  });

  it('says why a finding is not patched', () => {
    const [edit] = WITNESSED.fixes![0].edits;
    const rival = { column: 4, fixes: [{ description: 'other', edits: [{ ...edit, text: 'other(' }] }] };
    expect(diffOf(Buffer.from(SOURCE), { fixes: [] }).toString()).toMatch(
      /^# src\/a.c:4:3: .* no cure is sure\n$/,
    );
    expect(diffOf(Buffer.from(CURED), {}).toString()).toMatch(/^# .* not the one that was checked\n$/);
    expect(diffOf(Buffer.from(SOURCE), {}, rival).toString()).toMatch(
      /^# .* an earlier cure [^]*\+ {2}snprintf/,
    );
  });
});

it('groups notes by reason, and puts first those on which the build can abort', () => {
  const unchecked = { ...WITNESSED.fortify, limit: null, outcome: 'unchecked' } as const;
  const notes = [
    { reason: 'a', fortify: unchecked },
    { reason: 'a', fortify: unchecked },
    { reason: 'b' },
    { reason: 'c' },
    { reason: 'c' },
  ];
  const report = reportOf(...notes.map((note, index) => ({ ...NOTE, ...note, line: index + 1 })));
  expect(renderCheckText(report, true, PLAIN).match(/^== .*|(?<=^src\/a.c:)\d/gm)).toEqual([
    ...['== 2 notes with reason c; the build knows a limit, and aborts past it', '4', '5'],
    ...['== 1 note with reason b; the build knows a limit, and aborts past it', '3'],
    ...['== 2 notes with reason a; the build knows no limit', '1', '2'],
  ]);
});

describe("SARIF, by GitHub's documentation,", () => {
  it('has the same rules whatever is found, each with the texts that are required', () => {
    const { rules } = sarifOf(reportOf({})).runs[0].tool.driver;
    expect(sarifOf(reportOf()).runs[0].tool.driver.rules).toEqual(rules);
    for (const { shortDescription, fullDescription, help } of rules) {
      for (const { text } of [shortDescription, fullDescription]) expect(text).toMatch(/^.{1,1024}$/);
      expect(help.text).not.toBe('');
    }
    expect(rules.find(({ id }) => id === 'overflow').properties).toMatchObject({
      tags: ['security', 'external/cwe/cwe-787'],
      'security-severity': '8.8',
    });
  });

  it("hashes a line as GitHub's upload action does", () => {
    // What that action gives for the end of any file.
    const end = 'c129715d7a2bc9a3:1';
    const hashes = (text: string) => [1, 2, 3].map(lineHasher(Buffer.from(text)));
    expect(hashes('')).toEqual([end, null, null]);
    expect(hashes('\tint a;\r\nint  b;\r\n')).toEqual([...hashes('int a;\nint b;\n').slice(0, 2), end]);
    expect(hashes('int a;\n'.repeat(30)).map((hash) => hash!.split(':')[1])).toEqual(['1', '2', '3']);
  });

  it('keeps the gravest 25,000 results, and says so', () => {
    const notes = Array.from({ length: MOST_RESULTS }, (_, index) => ({
      ...NOTE,
      line: index + 10,
      related: [],
    }));
    const [{ results, invocations }] = sarifOf(reportOf(...notes, { line: 99_999 })).runs;
    expect([results.length, results.at(-1).level]).toEqual([25_000, 'warning']);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^1 result /);
  });
});

describe.skipIf(!chromium)('the page', () => {
  it("names the toolchain, shows a witness's path, and pages 10,000 calls by file", async () => {
    const many = Array.from({ length: 9_999 }, (_, index) => ({
      ...NOTE,
      file: `f${index % 30}.c`,
      line: index,
    }));
    const report = { ...reportOf({}, ...many), targets: ['x86_64-linux-gnu'] };
    await withPage(renderCheckHtml(report, []), async ({ page, problems }) => {
      const shown = page.locator('article:not([hidden])');
      expect(await page.locator('header').textContent()).toMatch(/x86_64-linux-gnu; gcc 12 with glibc/);
      expect(await shown.locator('ol li').allTextContents()).toEqual(['src/a.c:2:22: it enters here']);
      await page.locator('nav button', { hasText: 'f29.c' }).click();
      expect(await shown.count()).toBe(200);
      await page.locator('#more').click();
      expect(await shown.count()).toBe(333);
      expect(problems).toEqual([]);
    });
  });
});
