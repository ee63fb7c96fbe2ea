import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { renderDiagnostic } from '../../src/report/diagnostics.js';
import { renderJson } from '../../src/report/json.js';
import { PLAIN } from '../../src/report/style.js';
import { sarifErrors } from '../report/sarif-schema.js';
import { chromium, withPage } from '../support/browser.js';
import { inProject, objsize, writeFiles } from '../support/cli.js';
import { STRCPY, fitting, overflowing, unproven } from './samples.js';

const MARKUP = '</pre><script>alert(1)</script><img src=x>';
const FILES = {
  'src/my <b>file #1.c': overflowing().replace('too long', MARKUP),
  'src/helper.c': `${STRCPY}static void put(char *to) { strcpy(to, "seven!"); }\nvoid f(void) { char b[4]; put(b); }\n`,
  'src/fits.c': fitting(),
  'src/unproven.c': unproven(),
};

describe('text', () => {
  it('puts the caret under the marked part, past tabs and wide code points', () => {
    const excerpt = { text: '\t"😀" + name;', column: 8, length: 4 };
    const text = renderDiagnostic(
      {
        file: 'a.c',
        line: 9,
        column: 2,
        severity: 'error',
        code: 'x',
        message: 'bad',
        excerpt,
        help: 'mend it',
      },
      PLAIN,
    );
    expect(text).toBe(
      'a.c:9:2: error: bad [x]\n    9 | \t"😀" + name;\n      | \t      ^~~~\n  help: mend it\n',
    );
  });

  it('only counts notes, unless asked', () => {
    const check = (...flags: string[]) => objsize(['check', '-', ...flags], { input: unproven() });
    expect(check()).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^1 call in 1 file.* 1 note .*\n$/),
    });
    expect(check('--notes')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('<stdin>:3:3: note:'),
    });
    expect(check('--fail-on', 'note')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('[unproven]'),
    });
  });

  it("has colour only when asked, and never a file's own escapes", () => {
    const input = overflowing().replace('too long', '\x1b[2J too long');
    expect(objsize(['check', '-'], { input }).stdout).not.toContain('\x1b');
    const coloured = objsize(['check', '-'], { input, env: { FORCE_COLOR: '1' } }).stdout;
    expect(coloured).toContain('\x1b[1;31merror:');
    expect(coloured).not.toContain('\x1b[2J');
  });
});

it('prints JSON in pieces that join to the usual text', () => {
  const fields = { none: [], many: Array.from({ length: 1001 }, (_, i) => ({ i })), one: { text: 'a\nb' } };
  const text = [...renderJson(fields, [])].join('');
  expect(JSON.parse(text)).toMatchObject(fields);
  expect(text).toBe(`${JSON.stringify(JSON.parse(text), null, 2)}\n`);
});

describe('SARIF', () => {
  it('fits the schema, with relative paths, related places and lasting fingerprints', () => {
    inProject({ ...FILES, 'src/broken.c': 'int (' }, (run, folder) => {
      const log = run('check', folder, '--format', 'sarif', '--notes').json();
      expect(sarifErrors(log)).toBeNull();
      const [{ results, invocations, tool }] = log.runs;
      expect(
        results.map((result) => [
          result.locations[0].physicalLocation.artifactLocation.uri,
          result.ruleId,
          result.level,
        ]),
      ).toEqual([
        ['src/helper.c', 'overflow', 'error'],
        ['src/my%20%3Cb%3Efile%20%231.c', 'overflow', 'error'],
        ['src/unproven.c', 'unproven', 'note'],
      ]);
      expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
        results.map(({ ruleId }) => ruleId),
      );
      expect(results[0].relatedLocations.map((place) => place.physicalLocation.region.startLine)).toContain(
        3,
      );
      expect(invocations[0].executionSuccessful).toBe(false);

      writeFiles(folder, { 'src/helper.c': `\n\n${FILES['src/helper.c']}` });
      const [moved] = run('check', 'src', '--format', 'sarif').json().runs[0].results;
      expect(moved.partialFingerprints).toEqual(results[0].partialFingerprints);
      expect(moved.partialFingerprints).not.toEqual(results[1].partialFingerprints);
    });
  });
});

describe('the formats for CI', () => {
  const WRAPPED = overflowing().replace('small, ', 'small,\n    ');
  const files = {
    '.git/HEAD': '',
    'lib/a,b.c': overflowing().replace('too long', '100% long'),
    'lib/b.c': WRAPPED,
  };
  const fromBelow = (format: string) =>
    inProject(files, (_, folder) =>
      objsize(['check', '.', '--format', format], { cwd: join(folder, 'lib') }),
    );

  it("gcc's is one line for each finding", () => {
    expect(fromBelow('gcc')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^a,b.c:3:3: error: .* \[overflow\]\nb.c:3:3: error: .*\n$/),
    });
  });

  it("GitHub's has paths from the top of the checkout, and escapes what would end a field", () => {
    const lines = fromBelow('github').stdout.trimEnd().split('\n');
    expect(lines.map((line) => line.split('::')[1])).toEqual([
      'error file=lib/a%2Cb.c,line=3,endLine=3,col=3,endColumn=28,title=objsize%3A overflow',
      'error file=lib/b.c,line=3,endLine=4,title=objsize%3A overflow',
    ]);
    expect(lines.join()).not.toMatch(/%(?!25|0A|2C|3A)/);
  });

  it("GitLab's has its five fields, and fingerprints that outlast a rewrap", () => {
    const [first, second] = fromBelow('gitlab').json();
    expect(second).toEqual({
      description: expect.stringContaining('strcpy'),
      check_name: 'overflow',
      fingerprint: expect.not.stringMatching(first.fingerprint),
      severity: 'critical',
      location: { path: 'lib/b.c', lines: { begin: 3, end: 4 } },
    });
    const [unwrapped] = inProject({ '.git/HEAD': '', 'lib/b.c': `\n${overflowing()}` }, (run) =>
      run('check', 'lib', '--format', 'gitlab').json(),
    );
    expect(unwrapped.fingerprint).toBe(second.fingerprint);
  });

  it('have one entry for each cause of trouble in reading, after the findings', () => {
    const unread = `#include "absent.h"\n${overflowing()}int a = ONE, b = TWO;\nvoid g(void) { called(); }\n`;
    inProject({ 'a.c': unread }, (run, folder) => {
      const codes = (...flags: string[]) =>
        run('check', 'a.c', '--format', 'gitlab', ...flags)
          .json()
          .map((each) => each.check_name);
      expect([codes(), codes('--allow-incomplete')]).toEqual([['overflow', 'missing-header'], ['overflow']]);
      expect(run('check', 'a.c', '--format', 'html').stdout.match(/(?<=<article class=")\w+/g)).toEqual([
        'error',
        'unread',
      ]);
      expect(run('check', 'a.c', '--allow-incomplete', '-q', '--write-baseline', 'b.json')).toMatchObject({
        stdout: '',
        stderr: '',
      });
      expect(JSON.parse(readFileSync(join(folder, 'b.json'), 'utf8')).accepted).toHaveLength(1);
    });
  });

  it('resolve links, and give a file outside the checkout an absolute URI', () => {
    const tree = { 'top/.git/HEAD': '', 'top/real/a.c': overflowing(), 'outside.c': overflowing() };
    inProject(tree, (_, folder) => {
      symlinkSync('real', join(folder, 'top/link'));
      const args = ['check', 'link/a.c', '../outside.c', '--format', 'sarif'];
      const [{ results }] = objsize(args, { cwd: join(folder, 'top') }).json().runs;
      expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation)).toEqual([
        { uri: pathToFileURL(join(folder, 'outside.c')).href },
        { uri: 'real/a.c', uriBaseId: 'SRCROOT' },
      ]);
    });
  });
});

it('takes -o, --color and -q, and writes over no input', () => {
  inProject({ 'a.c': overflowing(), 'b.c': fitting() }, (run, folder) => {
    expect(run('check', 'a.c', '-o', 'out.txt')).toMatchObject({ status: 1, stdout: '' });
    expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe(run('check', 'a.c').stdout);
    for (const path of ['a.c', 'b.c', '.', 'absent/out.txt'])
      expect(run('check', 'a.c', '-o', path)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('cannot write'),
      });
    expect(run('check', '--color', 'a.c').stdout).toContain('\x1b[');
    expect(
      objsize(['check', 'a.c', '--color=never'], { cwd: folder, env: { FORCE_COLOR: '1' } }).stdout,
    ).not.toContain('\x1b');
    expect(run('check', 'b.c', '-q')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });
});

describe.skipIf(!chromium)('the page', () => {
  it("filters, draws need against room, and keeps the user's text as text", async () => {
    const html = inProject(FILES, (run) => run('check', 'src', '--format', 'html').stdout);
    await withPage(html, async ({ page, problems }) => {
      const shown = page.locator('article:visible');
      expect(await shown.count()).toBe(2);
      expect(await shown.nth(1).locator('pre').textContent()).toContain(MARKUP);

      const width = async (bar: string) => (await shown.first().locator(bar).boundingBox())!.width;
      expect((await width('.excess')) / (await width('.room'))).toBeCloseTo(3 / 4, 1);

      await page.getByLabel(/safe/).check();
      await page.getByLabel(/note/).check();
      expect(await shown.count()).toBe(4);
      await page.getByLabel('Kind').selectOption('unproven');
      expect(await shown.count()).toBe(1);
      await page.getByLabel('Kind').selectOption('');
      await page.getByLabel('Search').fill('HELPER.c put');
      expect(await shown.count()).toBe(1);

      const background = async (colorScheme: 'light' | 'dark') => {
        await page.emulateMedia({ colorScheme });
        return page.evaluate('getComputedStyle(document.body).backgroundColor');
      };
      expect(await background('dark')).not.toBe(await background('light'));
      expect(problems).toEqual([]);
    });
  });
});
