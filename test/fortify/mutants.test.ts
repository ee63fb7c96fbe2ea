// A quick sample of what `npm run accuracy:mutants` runs at length.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { apply, mutationsFor } from '../oracles/mutants/mutations.js';
import { show, survey, survives } from '../oracles/mutants/survey.js';

/** Debian's zlib1g-dev installs these. */
const EXAMPLES = '/usr/share/doc/zlib1g-dev/examples';

it.skipIf(!existsSync(EXAMPLES))("proves no mutant of zlib's examples safe", () => {
  const entries = readdirSync(EXAMPLES)
    .filter((name) => name.endsWith('.c'))
    .sort()
    .map((name) => ({ directory: EXAMPLES, file: join(EXAMPLES, name), arguments: ['cc'] }));
  const mutants = survey(entries, {
    seed: 1,
    fileCount: 20,
    mutantsPerKind: 3,
    largestBytes: 50_000,
    checkOptions: [],
  });
  expect(mutants.filter(survives).map(show)).toEqual([]);
  expect(mutants.filter(({ after }) => after).length).toBeGreaterThan(8);
});

it('proves no mutant of a tight copy safe', () => {
  const text = `#include <stdlib.h>
#include <string.h>
char *f(const char *name, size_t count) {
  char line[16];
  if (count > 16) return 0;
  memcpy(line, name, count);
  char *copy = malloc(strlen(name) + 1);
  if (copy) strcpy(copy, name);
  return copy;
}
`;
  const verdicts = check({ text }).calls.flatMap((call, position) =>
    mutationsFor(text, call).map((mutation) => {
      const after = check({ text: apply(text, mutation) }).calls[position];
      return `${call.function} ${mutation.kind}: ${[call, after].map(({ verdict }) => verdict === 'safe')}`;
    }),
  );
  expect(verdicts).toEqual([
    'memcpy enlarge-count: true,false',
    'memcpy move-destination: true,false',
    'memcpy shrink-array: true,false',
    'memcpy loosen-guard: true,false',
    'strcpy move-destination: true,false',
    'strcpy drop-plus-one: true,false',
  ]);
});
