// The outside programs that tests use as oracles.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The first of the commands that runs, or null. In CI a missing tool is a failure, so that nothing skips. */
export function findTool(...commands: string[]) {
  const found = commands.find((command) => spawnSync(command, ['--version']).status === 0);
  if (!found && process.env.CI) throw new Error(`${commands[0]} is not installed, and CI may not skip`);
  return found ?? null;
}

/** The version of a compiler whose answers `--compiler` predicts, for x86-64 Linux. Others answer differently. */
export function findModelledCompiler(compiler: 'gcc' | 'clang') {
  const isModelledHost = process.platform === 'linux' && process.arch === 'x64';
  return isModelledHost ? findTool(compiler === 'gcc' ? 'gcc-12' : 'clang-22') : null;
}

/** Whether the headers for these flags are installed too, as those for `-m32` often are not. */
export function canCompile(compiler: string, flags: string[], source: string) {
  const { status, stderr } = spawnSync(compiler, [...flags, '-fsyntax-only', '-xc', '-'], { input: source });
  if (status !== 0 && process.env.CI) throw new Error(`CI may not skip, and ${compiler} says:\n${stderr}`);
  return status === 0;
}

/** Runs a program and gives its output, or throws with what it printed. */
export function runTool(command: string, args: string[], input?: string) {
  const result = spawnSync(command, args, { input, encoding: 'utf8', maxBuffer: 1 << 30 });
  if (result.status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${result.stderr}`);
  return result.stdout;
}

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'objsize-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
