import { describe, expect, it } from 'vitest';
import { inProject, objsize, writeFiles } from '../support/cli.js';
import { commitAll, git } from '../support/git.js';

const OLD = 'struct head { char kind; int length; };\nstruct wire { struct head head; short port; };\n';
const X86 = ['--target', 'x86_64-linux-gnu'];

function changesTo(text: string) {
  return inProject({ 'old.h': OLD, 'new.h': text }, (run) => {
    const result = run('layout', 'new.h', 'struct wire', '--against', 'old.h', '--format', 'json', ...X86);
    return [result.status, ...result.json().changes.map(({ member, kind }) => `${member ?? 'wire'} ${kind}`)];
  });
}

describe('layout --against', () => {
  it.each([
    ['short port;', 'short port;', [0]],
    ['short port;', 'short port; char flags;', [0, 'flags added']],
    ['short port;', 'unsigned short service;', [0, 'port renamed', 'port type']],
    ['short port;', 'int port;', [1, 'port size']],
    ['short port;', '', [1, 'wire size', 'port removed']],
    ['char kind; int length;', 'int length; char kind;', [1, 'head.kind offset', 'head.length offset']],
  ])('with %j made %j', (before, after, expected) => {
    expect(changesTo(OLD.replace(before, after))).toEqual(expected);
  });

  it('takes saved JSON, and tells the targets apart', () => {
    const targets = [...X86, '--target', 'i686-linux-gnu'];
    inProject({ 'wire.h': OLD }, (run, folder) => {
      run('layout', 'wire.h', '--expand', '--format', 'json', '-o', 'abi.json', ...targets);
      expect(run('layout', 'wire.h', '--against', 'abi.json', ...targets).status).toBe(0);
      writeFiles(folder, { 'wire.h': OLD.replace('int length', 'long length') });
      const { status, stdout } = run('layout', 'wire.h', '--against', 'abi.json', ...targets);
      expect(status).toBe(1);
      expect(stdout).toMatch(
        /struct head {2}\[x86_64-linux-gnu\]\n {2}breaks: its size goes from 8 to 16 bytes/,
      );
      expect(stdout).toMatch(/struct head {2}\[i686-linux-gnu\]\n {2}keeps: /);
    });
  });

  it.skipIf(!git)('has --since for the headers as they were at a commit', () => {
    const files = {
      'wire.h': '#include "room.h"\nstruct wire { char name[ROOM]; };\n',
      'room.h': '#define ROOM 4\n',
    };
    inProject(files, (run, folder) => {
      commitAll(folder);
      expect(run('layout', 'wire.h', '--since', 'HEAD').status).toBe(0);
      writeFiles(folder, { 'room.h': '#define ROOM 8\n' });
      expect(run('layout', 'wire.h', '--since', 'HEAD')).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('name goes from 4 bytes to 8 bytes'),
      });
    });
  });
});

it('layout takes the size of a cache line', () => {
  const input = 'struct s { char a[32], b[32], c[32]; };';
  const lines = (...flags: string[]) =>
    objsize(['layout', '-', ...X86, ...flags], { input }).stdout.match(/cache line \d/g);
  expect([lines()?.length, lines('--cache-line', '32')?.length]).toEqual([1, 2]);
});
