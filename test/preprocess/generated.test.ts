import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { cTokens } from '../support/c-tokens.js';
import { Random } from '../support/random.js';
import { findTool, runTool } from '../support/tools.js';
import { condition, macroProgram } from './macro-programs.js';
import { run, Workspace } from './run.js';

const gcc = process.platform === 'linux' ? findTool('gcc') : null;
const FLAGS = ['-E', '-P', '-w', '-nostdinc', '-fsigned-char', '-xc', '-'];

describe.skipIf(!gcc)('generated input, beside gcc', () => {
  it('expands macros to the same tokens, and rejects the same programs', () => {
    const workspace = new Workspace({});
    for (let seed = 0; seed < 100; seed++) {
      const input = (workspace.files['main.c'] = macroProgram(new Random(seed)));
      const theirs = spawnSync(gcc!, FLAGS, { input, encoding: 'utf8' });
      const ours = workspace.run();
      expect(ours.isComplete, input).toBe(theirs.status === 0);
      if (ours.isComplete) expect(ours.words, input).toBe(cTokens(theirs.stdout).join(' '));
    }
  });

  it('gives conditions the same truth, sign and bits', () => {
    const random = new Random(1);
    const conditions = Array.from({ length: 1000 }, () => condition(random));
    const tests = conditions.flatMap((each) => [each, `(${each}) < 0`, `(${each}) & 4`]);
    const input = tests.map((test, index) => `#if ${test}\n${index}\n#endif\n`).join('');
    expect(cTokens(run(input).printed)).toEqual(cTokens(runTool(gcc!, FLAGS, input)));
  });
});
