// The measurements of the size rules, shared by the quick tests and the long run.

import type { RealCompiler } from './compilers.js';
import { type Batch, type Profile, generateProbes } from './probes.js';
import { isUnsound, shrink, sizesByCompiler, sizesByObjsize, sizesByRunning } from './run-probes.js';
import { generateStringProbes } from './string-probes.js';

const FUNCTIONS_IN_BATCH = 250;

export interface Tally {
  probes: number;
  /** For each size type, the probes that agree. */
  agreeing: number[];
  /** A line for each probe that does not. */
  differences: string[];
}

function* batches(seed: number, profile: Profile | 'strings', isEnough: () => boolean) {
  for (let index = 0; !isEnough(); index++)
    yield profile === 'strings'
      ? generateStringProbes(seed * 1000 + index, FUNCTIONS_IN_BATCH)
      : generateProbes(seed * 1000 + index, profile, FUNCTIONS_IN_BATCH);
}

function count(tally: Tally, batch: Batch, probe: number, ours, theirs, types = 4) {
  tally.probes++;
  ours.forEach((bytes, type) => (tally.agreeing[type] += Number(bytes === theirs[type])));
  if (ours.slice(0, types).every((bytes, type) => bytes === theirs[type])) return;
  const holder = batch.functions.find(({ statements }) =>
    statements.some(({ plain }) => plain.includes(`PROBE(${probe},`)),
  );
  const show = (sizes) => sizes.map((bytes) => bytes ?? '?').join(' ');
  tally.differences.push(
    `${show(ours)}, not ${show(theirs)}: ${holder?.statements.map(({ plain }) => plain).join(' ')}`,
  );
}

const emptyTally = (): Tally => ({ probes: 0, agreeing: [0, 0, 0, 0], differences: [] });

/** Ours against what the runs show. `unsound` has a shrunk program for each bound that a run broke. */
export function measureAgainstRuns(gcc: string, seed: number, profile: Profile | 'strings', probes: number) {
  const tally = emptyTally();
  const unsound: string[] = [];
  for (const batch of batches(seed, profile, () => tally.probes >= probes)) {
    const ours = sizesByObjsize(batch);
    for (const [probe, real] of sizesByRunning(gcc, batch)) {
      count(
        tally,
        batch,
        probe,
        ours.get(probe),
        real,
        profile === 'hostile' || profile === 'strings' ? 0 : 4,
      );
      if (!isUnsound(ours.get(probe)!, real)) continue;
      const stillFails = (smaller: Batch) => {
        const seen = sizesByRunning(gcc, smaller).get(probe);
        return seen !== undefined && isUnsound(sizesByObjsize(smaller).get(probe)!, seen);
      };
      unsound.push(
        `/* Probe ${probe} is unsound. */\n${unsound.length < 5 ? shrink(batch, probe, stillFails) : ''}`,
      );
    }
  }
  return { ...tally, unsound };
}

/** `--compiler` against the real one. */
export function measureAgainstCompiler(
  { command, name: compiler }: RealCompiler,
  seed: number,
  profile: Profile,
  probes: number,
) {
  const tally = emptyTally();
  for (const batch of batches(seed, profile, () => tally.probes >= probes)) {
    const ours = sizesByObjsize(batch, { compiler });
    for (const [probe, real] of sizesByCompiler(command, batch)) {
      const predicted = ours.get(probe)!.map((bytes, type) => bytes ?? (type < 2 ? null : 0));
      count(tally, batch, probe, predicted, real, 2);
    }
  }
  return tally;
}

export const shares = ({ probes, agreeing }: Tally) => agreeing.map((agree) => agree / probes);
