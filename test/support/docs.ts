// Runs the examples in the docs, so that they cannot go stale.

import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BIN, ROOT } from './cli.js';
import { inTemporaryFolder } from './tools.js';

/** The fenced blocks of one language in a page, such as `docs/commands.md`. */
export function codeBlocks(page: string, language: string) {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w*)\n([^]*?)^```$/gm);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Each `$ command` of the page's `console` blocks, with the output that stands under it. */
export function transcripts(page: string) {
  return codeBlocks(page, 'console')
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((text) => ({
      command: text.slice(0, text.indexOf('\n')),
      output: withoutOwnToolchain(text.slice(text.indexOf('\n') + 1)),
    }));
}

/** A toolchain that no option names is whichever this machine has. */
function withoutOwnToolchain(output: string) {
  return output.replace(/^toolchain: \w+ \d+ \((installed here|assumed).*/gm, 'toolchain: …');
}

/** The docs show a machine that has C headers. One that has none adds a note for each file, and counts them. */
function withoutFallbackNotes(output: string) {
  const shorter = output.replace(/^.*\[fallback-headers\]\n(?: +\d* \|.*\n)* +help: .*\n\n?/gm, '');
  return shorter === output ? output : shorter.replace(/(\d errors?), \d+ notes?/, '$1');
}

/** Runs shell text with `objsize` on the path. `output` is both streams, as a terminal shows them. */
export function shell(script: string, cwd = ROOT) {
  return inTemporaryFolder((bin) => {
    symlinkSync(BIN, join(bin, 'objsize'));
    const env = { ...process.env, NO_COLOR: '1', PATH: bin + delimiter + process.env.PATH };
    const { status, stdout } = spawnSync('bash', ['-c', `exec 2>&1\n${script}`], {
      cwd,
      env,
      encoding: 'utf8',
    });
    return { status, output: withoutOwnToolchain(withoutFallbackNotes(stdout)) };
  });
}
