// Timing of whole processes. Rivals take turns, so that a busy moment hits them all alike.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../dist/objsize.cjs', import.meta.url));
export const CORES = availableParallelism();

/** All that the benchmark writes, the cache too. */
export const SCRATCH = mkdtempSync(join(tmpdir(), 'objsize-bench-'));

/** Extra certificates slow every start of Node, which would flatter a ratio to `node -e 0`. */
export const ENVIRONMENT = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  OBJSIZE_CACHE_DIR: join(SCRATCH, 'cache'),
};

/** On a busy machine the time that passes says little. With `--cpu`, processes are timed by the CPU that they use. */
export const IS_BY_CPU = process.argv.includes('--cpu');

export type Work = () => Promise<unknown>;

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Throws if the command fails, as the time of a failure means nothing. */
export async function run(command: string, args: readonly string[], cwd?: string): Promise<void> {
  const [status] = await once(spawn(command, args, { stdio: 'ignore', env: ENVIRONMENT, cwd }), 'exit');
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}`);
}

/** With no stored result. */
function cold(args: readonly string[]): readonly string[] {
  return args[0] === 'check' ? [...args, '--no-cache'] : args;
}

export function objsize(...args: string[]): Work {
  return () => run(process.execPath, [BIN, ...cold(args)]);
}

/** One process for each file, on every core, as `make -j` runs them. */
export function onEveryCore(command: string, flags: readonly string[], files: readonly string[]): Work {
  return () => {
    const pending = [...files];
    const lane = async (): Promise<void> => {
      while (pending.length > 0) await run(command, [...flags, pending.pop()!]);
    };
    return Promise.all(Array.from({ length: CORES }, lane));
  };
}

export function wallSeconds(): number {
  return performance.now() / 1000;
}

/** Of the processes that have ended, with all their threads. Only Linux tells it, in hundredths. */
function childrenCpuSeconds(): number {
  const [user, system] = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)!.split(' ').slice(13, 15);
  return (Number(user) + Number(system)) / 100;
}

/** The time of each, in seconds: the median, or for the coarse CPU clock the mean. */
export async function race(
  rivals: readonly Work[],
  rounds: number,
  clock: () => number = IS_BY_CPU ? childrenCpuSeconds : wallSeconds,
): Promise<number[]> {
  const times = rivals.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of rivals.entries()) {
      const started = clock();
      await work();
      times[index].push(clock() - started);
    }
  }
  return times.map((each) => (clock === wallSeconds ? median(each) : each.reduce((a, b) => a + b) / rounds));
}

/** The most memory that a run of objsize held, its worker threads included. */
export function peakMegabytes(...args: string[]): number {
  const probe = fileURLToPath(new URL('peak-memory.mjs', import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, [probe, ...cold(args)], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    env: ENVIRONMENT,
  });
  if (status !== 0 && status !== 1) throw new Error(`objsize ${args.join(' ')} ended with ${status}`);
  return Number(stderr.split('\n').at(-1)) / 1024;
}
