// The examples teach what they say, and the pages that quote the command's output are current.

import { describe, expect, it } from 'vitest';
import { objsize } from './support/cli.js';
import { shell, transcripts } from './support/docs.js';

it.each([
  ['seat.c', ['member-overflow aborts']],
  ['struct-hack.c', ['safe unchecked', 'overflow unchecked']],
  ['socket-path.c', ['member-overflow aborts']],
  ['socket-path-marked.c', ['safe aborts']],
])('examples/%s', (name, expected) => {
  const { status, json } = objsize([
    'check',
    `examples/${name}`,
    '--target',
    'x86_64-linux-gnu',
    '--format',
    'json',
  ]);
  expect(json().calls.map(({ verdict, fortify }) => `${verdict} ${fortify.outcome}`)).toEqual(expected);
  expect(status).toBe(1);
});

describe.each([
  'README.md',
  'docs/architecture.md',
  'docs/size-rules.md',
  'docs/check.md',
  'docs/toolchains.md',
])('%s', (page) => {
  it.each(transcripts(page))('$command', ({ command, output }) => {
    expect(shell(command).output).toBe(output);
  });
});
