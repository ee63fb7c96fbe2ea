// One generated file, read for one target and compiler, and where our layouts differ from some answers.

import { existsSync } from 'node:fs';
import type { Compiler } from '../../../src/target/dialect.js';
import type { Target } from '../../../src/target/target.js';
import { TARGETS } from '../../../src/target/targets.js';
import { unitFromText } from '../../support/units.js';
import { generateRecords } from './generator.js';
import { askCompiler, ourAnswer } from './oracles.js';

export interface Toolchain {
  name: string;
  target: Target;
  compiler: Compiler;
}

/** To record a new port of gcc, start from an empty file. */
export const TOOLCHAINS: Toolchain[] = TARGETS.flatMap((target) =>
  (target.gcc ? (['clang', 'gcc'] as const) : (['clang'] as const)).map((compiler) => ({
    name: `${target.triple} ${compiler}`,
    target,
    compiler,
  })),
).filter(
  // A port of gcc that Debian 12 does not ship has no answers.
  (toolchain) => toolchain.compiler === 'clang' || existsSync(recordedPath(toolchain)),
);

/** The sample whose answers `recorded/` keeps. */
export const RECORDED = { seed: 1, count: 100 };

export function recordedPath({ target, compiler }: Toolchain) {
  return new URL(`../recorded/${target.triple}.${compiler}.txt`, import.meta.url);
}

/** Every fourth seed has `-fshort-enums`. */
export function generatedCase({ target, compiler }: Toolchain, seed: number, count: number) {
  const text = generateRecords(seed, count, target, compiler);
  const unit = unitFromText(text, { target: target.triple, compiler, shortEnums: seed % 4 === 0 });
  const records = unit.records(false).filter((record) => record.tag);
  const errors = unit.diagnostics.filter(({ severity }) => severity === 'error');
  if (records.length !== count || errors.length > 0)
    throw new Error(`seed ${seed} was not read: ${JSON.stringify(errors[0])}`);
  return {
    ask: () => askCompiler(text, unit, records),
    mismatches: (answers: readonly string[]) =>
      records.flatMap((record, index) => {
        const ours = ourAnswer(unit, record);
        if (ours === answers[index]) return [];
        const source = new RegExp(`^.* ${record.tag} \\{.*`, 'm').exec(text)![0];
        return [`${source} // pack ${record.packBytes}\n  ours   ${ours}\n  theirs ${answers[index]}`];
      }),
  };
}
