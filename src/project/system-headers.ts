// Finds the folders in which this machine's compiler would look for <headers>, without running it.
// They describe this machine only, so a foreign target gets none and falls back on our own headers.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Compiler } from '../target/dialect.js';
import type { Target } from '../target/target.js';
import { namesIn } from './disk.js';
import { hostTarget } from './options.js';

const MACOS_SDKS = [
  '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk',
  '/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk',
];

/** The folders of a variable such as CPATH. An empty entry means the current folder. */
export function foldersInVariable(name: string): string[] {
  const value = process.env[name];
  return value ? value.split(delimiter).map((folder) => folder || '.') : [];
}

/** In search order. `root` is a sysroot, which holds the target's own headers even if that is foreign. */
export function systemFolders(target: Target, compiler: Compiler, root?: string): string[] {
  if (root !== undefined) return libcFolders(root, target);
  const host = hostTarget();
  if (target.triple !== host.triple && !isInstalledSibling(target, host)) return [];
  if (process.platform === 'darwin') {
    const sdk = [process.env.SDKROOT, ...MACOS_SDKS].find((folder) => folder && existsSync(folder));
    return sdk ? libcFolders(sdk, host) : [];
  }
  if (process.platform !== 'linux') return [];
  return [...compilerFolders(compiler, host), ...libcFolders('/', host)];
}

/** glibc's headers serve `-m32` too, once its 32-bit part is installed. */
function isInstalledSibling(target: Target, host: Target): boolean {
  return (
    target.triple === host.narrowTriple &&
    libcFolders('/', host).some((folder) => existsSync(join(folder, 'gnu/stubs-32.h')))
  );
}

function libcFolders(root: string, target: Target): string[] {
  return ['usr/local/include', `usr/include/${target.multiarch ?? target.triple}`, 'usr/include']
    .map((folder) => join(root, folder))
    .filter((folder) => existsSync(folder));
}

/** The newest installed version's own headers: stddef.h, the intrinsics and their kin. */
function compilerFolders(compiler: Compiler, host: Target): string[] {
  const processor = host.triple.split('-')[0];
  const homes =
    compiler === 'clang'
      ? ['/usr/lib/clang', '/usr/lib64/clang']
      : ['/usr/lib/gcc', '/usr/lib64/gcc'].flatMap((home) =>
          namesIn(home)
            .filter((triple) => triple.startsWith(processor) && triple.includes('linux'))
            .map((triple) => join(home, triple)),
        );
  return homes
    .flatMap((home) =>
      namesIn(home)
        .sort((a, b) => parseFloat(b) - parseFloat(a))
        .map((version) => join(home, version, 'include')),
    )
    .filter((folder) => existsSync(join(folder, 'stddef.h')))
    .slice(0, 1);
}
