// Finds the folders in which this machine's compiler would look for <headers>, without running it.
// They describe this machine only, so a foreign target gets none and falls back on our own headers.

import { delimiter, join } from 'node:path';
import type { Target } from '../target/target.js';
import { isNativeTo } from '../target/targets.js';
import type { CompilerRelease } from '../toolchain/compilers.js';
import { variable, exists } from './disk.js';
import { hostTarget } from './options.js';
import { ownFolders } from './toolchain/installed.js';

const MACOS_SDKS = [
  '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk',
  '/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk',
];

/** The folders of a variable such as CPATH. An empty entry means the current folder. */
export function foldersInVariable(name: string): string[] {
  const value = variable(name);
  return value ? value.split(delimiter).map((folder) => folder || '.') : [];
}

/** In search order. `ownFolder` has the compiler's own headers, if they were found with it. */
export function systemFolders(target: Target, compiler: CompilerRelease, ownFolder?: string): string[] {
  const host = hostTarget();
  if (!isNativeTo(target, host) && !isInstalledSibling(target, host)) return [];
  if (process.platform === 'darwin') {
    const sdk = [variable('SDKROOT'), ...MACOS_SDKS].find((folder) => folder && exists(folder));
    return sdk ? libcFolders(sdk, host) : [];
  }
  if (process.platform !== 'linux') return [];
  return [...(ownFolder ? [ownFolder] : compilerFolders(compiler)), ...libcFolders('/', host)];
}

/** glibc's headers serve `-m32` too, once its 32-bit part is installed. */
function isInstalledSibling(target: Target, host: Target): boolean {
  return (
    target.triple.replace('-musl', '-gnu') === host.narrowTriple &&
    libcFolders('/', host).some((folder) => exists(join(folder, 'gnu/stubs-32.h')))
  );
}

/** `root` is a sysroot, which holds the target's own headers even if that is foreign. */
export function libcFolders(root: string, target: Target): string[] {
  return ['usr/local/include', `usr/include/${target.multiarch ?? target.triple}`, 'usr/include']
    .map((folder) => join(root, folder))
    .filter((folder) => exists(folder));
}

/** Whether a folder of gcc's with this name is for this machine. */
export function isNativeTriple(triple: string): boolean {
  return triple.startsWith(hostTarget().triple.split('-')[0]) && triple.includes('linux');
}

/** The compiler's own headers: those of this version, or else of the newest that is installed. */
function compilerFolders({ compiler, compilerVersion }: CompilerRelease): string[] {
  const installed = ownFolders('/usr', compiler, isNativeTriple);
  const best = installed.find(({ version }) => version === compilerVersion) ?? installed[0];
  return best ? [best.folder] : [];
}
