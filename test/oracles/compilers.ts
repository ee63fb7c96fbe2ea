// The real compilers that predictions are held to.

import type { CompilerName } from '../../src/target/dialect.js';
import { findTool, runTool } from '../support/tools.js';

export interface RealCompiler {
  /** As `--compiler` takes it. */
  name: CompilerName;
  /** As `--libc` takes it. */
  libc: string;
  command: string;
}

/** Asks the compiler who it is, and which glibc its headers are. */
export function realCompiler(command: string): RealCompiler {
  const text = '#include <features.h>\n__clang_major__ __GNUC__ __GLIBC_MINOR__\n';
  const [clang, gcc, minor] = runTool(command, ['-E', '-P', '-xc', '-'], text)
    .trim()
    .split(/\s+/)
    .map(Number);
  return { name: clang ? `clang-${clang}` : `gcc-${gcc}`, libc: `glibc-2.${minor}`, command };
}

/** Those that `--with` names, or else Debian 12's. */
export function compilersToMeasure(commands: string[] | undefined) {
  return (commands ?? ['gcc-12', 'clang-22']).map((command) => {
    if (!findTool(command)) throw new Error(`cannot run ${command}`);
    return realCompiler(command);
  });
}
