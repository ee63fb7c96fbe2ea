// The long run: generated records against every compiler that is installed.
//   npm run sweep:layouts -- [--records 2000] [--seed 100] [--only PATTERN]
// With --record it writes the compilers' answers for the tests' sample instead.

import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { generatedCase, RECORDED, recordedPath, TOOLCHAINS } from './support/generated.js';
import { hasOracle } from './support/oracles.js';

const RECORDS_A_FILE = 500;

const { values } = parseArgs({
  options: {
    records: { type: 'string', default: '2000' },
    seed: { type: 'string', default: '100' },
    only: { type: 'string', default: '' },
    record: { type: 'boolean' },
  },
});

for (const toolchain of TOOLCHAINS.filter(({ name }) => new RegExp(values.only).test(name))) {
  if (!hasOracle(toolchain.target, toolchain.compiler)) {
    console.log(`${toolchain.name}: not installed`);
  } else if (values.record) {
    writeFileSync(
      recordedPath(toolchain),
      `${generatedCase(toolchain, RECORDED.seed, RECORDED.count).ask().join('\n')}\n`,
    );
  } else {
    const files = Math.ceil(Number(values.records) / RECORDS_A_FILE);
    const mismatches = Array.from({ length: files }).flatMap((_, file) => {
      const generated = generatedCase(toolchain, Number(values.seed) + file, RECORDS_A_FILE);
      return generated.mismatches(generated.ask());
    });
    console.log(`${toolchain.name}: ${mismatches.length} of ${files * RECORDS_A_FILE} records differ`);
    for (const mismatch of mismatches.sort((a, b) => a.length - b.length).slice(0, 3)) console.log(mismatch);
    if (mismatches.length > 0) process.exitCode = 1;
  }
}
