// gcc's word on an input, kept in the scratch folder so that a second sweep does not ask again.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Input } from './corpus.js';

/** The output of `gcc -E -P`, or null if gcc rejects the input. */
export function askGcc({ path, includes = [] }: Input, scratch: string) {
  const flags = ['-w', ...includes.map((folder) => `-I${folder}`), '-x', 'c', path];
  const key = createHash('sha1').update(flags.join('\n')).update(readFileSync(path)).digest('hex');
  const answer = join(scratch, `${key}.gz`);
  if (!existsSync(answer)) {
    const isAccepted = spawnSync('gcc', ['-fsyntax-only', '-Wfatal-errors', ...flags]).status === 0;
    const run = () => spawnSync('gcc', ['-E', '-P', ...flags], { maxBuffer: 1 << 30 }).stdout;
    writeFileSync(answer, isAccepted ? gzipSync(run(), { level: 1 }) : '');
  }
  const packed = readFileSync(answer);
  return packed.length === 0 ? null : gunzipSync(packed).toString('latin1');
}
