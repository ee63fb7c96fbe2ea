// Runs the built command, as a user does. `npm test` builds it first.

import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { inTemporaryFolder } from './tools.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/objsize.cjs');

interface RunOptions {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
}

export function objsize(args: string[], { input, cwd = ROOT, env }: RunOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    input,
    cwd,
    env: { ...process.env, FORCE_COLOR: '', NO_COLOR: '', ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Hands `work` a command that runs in a temporary folder with these files. */
export function inProject<T>(
  files: Record<string, string | Uint8Array>,
  work: (run: (...args: string[]) => ReturnType<typeof objsize>, folder: string) => T,
) {
  return inTemporaryFolder((folder) => {
    writeFiles(folder, files);
    return work((...args) => objsize(args, { cwd: folder }), folder);
  });
}

/** Gives a reader of a running command's lines: it waits for one that matches, and gives the first group. */
export function lineMatcher(input: Readable) {
  const lines = createInterface({ input })[Symbol.asyncIterator]();
  return async (pattern: RegExp) => {
    for (;;) {
      const { value, done } = await lines.next();
      if (done || pattern.test(value)) return pattern.exec(value)?.[1];
    }
  };
}
