import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import type { Reporter } from 'vitest/node';

/** A test may skip on a machine that lacks its tool. CI has them all, so there a skip hides something. */
const failOnSkips: Reporter = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped) console.error(`CI may not skip: ${test.fullName}`);
    if (skipped.length > 0) process.exitCode = 1;
  },
};

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('..', import.meta.url)),
    include: ['test/**/*.test.ts'],
    // The commands that tests run leave the user's own cache alone.
    env: { OBJSIZE_CACHE_DIR: join(tmpdir(), `objsize-tests-${userInfo().username}`) },
    reporters: process.env.CI ? ['default', failOnSkips] : ['default'],
    // The core has no global state, so test files can share the modules that a worker has loaded.
    isolate: false,
    // Most tests wait for a compiler or the built command, so no core needs to be kept free.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
