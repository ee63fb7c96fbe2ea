import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('..', import.meta.url)),
    include: ['test/**/*.test.ts'],
    // The core has no global state, so test files can share the modules that a worker has loaded.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
