import { execFile } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';

describe('the code cache', () => {
  const folder = mkdtempSync(join(tmpdir(), 'objsize-'));
  const env = { ...process.env, OBJSIZE_CACHE_DIR: join(folder, 'cache') };
  const help = async () =>
    (await promisify(execFile)(process.execPath, [join(folder, 'objsize.cjs'), '--help'], { env })).stdout;
  const extraFiles = () =>
    readdirSync(join(folder, 'cache/files')).filter((name) => name !== 'objsize.tally');
  const cache = () => join(folder, 'cache/files', extraFiles()[0]);
  let expected: string[];

  beforeAll(async () => {
    for (const name of ['objsize.cjs', 'bundle.cjs'])
      copyFileSync(join(ROOT, 'dist', name), join(folder, name));
    expected = await Promise.all([help(), help()]);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('is written by two first runs at once, and then only read', async () => {
    expect(extraFiles()).toHaveLength(1);
    expect(readdirSync(folder).sort()).toEqual(['bundle.cjs', 'cache', 'objsize.cjs']);
    const { ino, mtimeMs } = statSync(cache());
    expect(expected).toEqual(Array(2).fill(await help()));
    expect(statSync(cache())).toMatchObject({ ino, mtimeMs });
  });

  it.each([
    ['cut short', (bytes: Buffer) => bytes.subarray(0, bytes.length - 1000)],
    [
      'overwritten in part',
      (bytes: Buffer) => bytes.fill(0xa5, bytes.length >> 1, (bytes.length >> 1) + 50_000),
    ],
  ])('is replaced when it was %s', async (_, damage) => {
    const damaged = damage(readFileSync(cache()));
    writeFileSync(cache(), damaged);
    expect(await help()).toBe(expected[0]);
    expect(readFileSync(cache()).equals(damaged)).toBe(false);
  });

  it.skipIf(process.platform === 'win32')('is not run if others could have written it', async () => {
    chmodSync(cache(), 0o666);
    await help();
    expect(statSync(cache()).mode & 0o777).toBe(0o600);
  });

  it('is not used for another bundle of the same length', async () => {
    const bundle = join(folder, 'bundle.cjs');
    writeFileSync(bundle, readFileSync(bundle, 'utf8').replace('Object sizes,', 'OBJECT SIZES,'));
    expect(await help()).toContain('OBJECT SIZES,');
  });

  it('is done without when it cannot be written', async () => {
    const path = cache();
    rmSync(path);
    mkdirSync(path);
    expect(await help()).toContain('Usage: objsize');
    expect(extraFiles()).toHaveLength(1);
  });

  it('is for a bundle in ASCII, as the loader assumes', () => {
    expect(readFileSync(join(ROOT, 'dist/bundle.cjs')).findIndex((byte) => byte > 127)).toBe(-1);
  });
});
