import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Collector } from '../../src/project/collector.js';
import { parseCompilerFlags } from '../../src/project/compiler-flags.js';
import { Performer } from '../../src/project/performer.js';
import { findingsOf } from '../../src/report/check/report.js';
import { CODES } from '../../src/report/codes/codes.js';
import { ROOT, objsize } from '../support/cli.js';

const performer = new Performer({ job: 'check', settings: {} });

function codesDrawnBy(text: string, flags: readonly string[] = []) {
  const { options } = parseCompilerFlags(['--target', 'x86_64-linux-gnu', '--compiler', 'gcc', ...flags]);
  const { result, diagnostics } = performer.perform({ path: 'example.c', bytes: Buffer.from(text), options });
  const collector = new Collector();
  collector.add(result ?? { calls: [], diagnostics });
  return findingsOf(collector.finish({ files: 1, incomplete: 0, skipped: 0 }))
    .filter(({ code, suppressed }) => !suppressed && code !== 'fallback-headers')
    .map(({ code }) => code);
}

describe('objsize explain', () => {
  const examples = [...CODES].flatMap(([code, { example }]) => (example ? [{ code, ...example }] : []));

  it.each(examples)('has an example that draws $code, and a cure that draws nothing', (example) => {
    expect(codesDrawnBy(example.faulty, example.flags)).toContain(example.code);
    expect(codesDrawnBy(example.cured, example.flags)).toEqual([]);
  });

  it('knows every code that the sources can give', () => {
    const places = [
      /\bcode: '([^']+)'/g,
      /\b(?:error|warning|fileDiagnostic)\(\s*'([a-z+-]+)',/g,
      /\[\s*'(?:error|warning|note)',\s*'([a-z-]+)',\s*['"`][^'"`]* /g,
      /^ {2}'?([a-z+-]+)'?: \[\s*'(?:error|warning|note)',\s*\(/gm,
    ];
    const given = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.ts'))
      .map((path) => readFileSync(join(ROOT, 'src', path), 'utf8'))
      .flatMap((text) => places.flatMap((place) => [...text.matchAll(place)].map(([, code]) => code)));
    expect(new Set(given).size).toBeGreaterThan(50);
    expect(given.filter((code) => !CODES.has(code))).toEqual([]);
  });

  it('takes a code as it is printed, lists them all, and suggests the nearest', () => {
    expect(objsize(['explain', '[overflow]']).stdout).toMatch(/^overflow: [^]*Faulty:[^]*Cured:/);
    expect(objsize(['explain']).stdout.trim().split('\n')).toHaveLength(CODES.size);
    expect(objsize(['explain', 'overflw'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean 'overflow'?"),
    });
  });
});
