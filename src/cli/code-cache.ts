// Loads the command's one bundle with V8's code cache, so that a run starts without compiling it.
// V8 trusts a cache's bytes, and knows its source only by length. So the file holds the source and then
// the cache twice: comparing bytes is native code, where a checksum would run as cold JavaScript.

import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { cacheFolder, filesFolder } from '../project/cache/folder.js';
import type * as Bundle from './bundle.js';
import type { Purpose } from './warm-up.js';

export interface Loaded {
  readonly exports: typeof Bundle;
  readonly source: Uint8Array;
  /** If the cache was of no use, writes a new one where that is allowed. */
  refreshCache(): Promise<void>;
}

export function loadBundle(folder: string, purpose: Purpose): Loaded {
  const filename = join(folder, 'bundle.cjs');
  const top = cacheFolder();
  const name = cacheName(folder, purpose);
  const source = readFileSync(filename);
  const cachedData = top ? readCache(join(filesFolder(top), name), source) : undefined;
  // The bundle is one function expression in ASCII, which is quickest to decode as Latin-1.
  const script = new Script(source.toString('latin1'), { filename, cachedData });
  const module = { exports: {} as typeof Bundle };
  script.runInThisContext()(module, requireOnDemand);
  return {
    exports: module.exports,
    source,
    async refreshCache() {
      if (!top || (cachedData && !script.cachedDataRejected)) return;
      const compiled = (): Uint8Array => {
        const data = script.createCachedData();
        return Buffer.concat([source, data, data]);
      };
      // Without it the command works the same, and starts more slowly.
      await module.exports.storeCode({ purpose, folder: top, name, compiled }).catch(() => {});
    },
  };
}

/** commander asks for `child_process`, and few runs use it. With all of Node's networking it is slow to load. */
function requireOnDemand(name: string): unknown {
  const load = (): object => (require as (name: string) => object)(name);
  if (name !== 'node:child_process') return load();
  return new Proxy({}, { get: (_, key) => Reflect.get(load(), key) });
}

/** V8 refuses a cache from another version, or from other flags. Each install has its own, lest they take turns. */
function cacheName(installFolder: string, purpose: Purpose): string {
  const install = [...installFolder].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 0);
  const hasFlags = process.execArgv.length > 0 || Boolean(process.env.NODE_OPTIONS);
  return `${process.version}-${process.arch}${hasFlags ? '-flags' : ''}-${install.toString(16)}-${purpose}.code`;
}

/** It is run as code, so nobody else may have written it. Windows has no such owners and modes. */
function isOwn(stats: Stats): boolean {
  return (
    stats.isFile() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o022) === 0))
  );
}

function readCache(path: string, source: Buffer): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!isOwn(stats)) return undefined;
    const data = Buffer.allocUnsafe((stats.size - source.length) >> 1);
    const isSound =
      continuesWith(descriptor, source) && readSync(descriptor, data) > 0 && continuesWith(descriptor, data);
    return isSound ? data : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads through one small buffer, as fresh memory costs more than the comparing. */
function continuesWith(descriptor: number, expected: Buffer): boolean {
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let start = 0; start < expected.length; start += buffer.length) {
    const piece = expected.subarray(start, start + buffer.length);
    const length = readSync(descriptor, buffer, 0, piece.length, null);
    if (!piece.equals(buffer.subarray(0, length))) return false;
  }
  return true;
}
