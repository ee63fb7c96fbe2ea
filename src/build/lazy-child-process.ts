import type { Plugin } from 'esbuild';

/**
 * commander loads `child_process` as it starts, for a feature that we do not use, and that loads Node's
 * streams and sockets: about 6 ms of every run. This puts it off until it is called.
 */
export const lazyChildProcess: Plugin = {
  name: 'lazy-child-process',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'lazy' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents: "exports.spawn = (...args) => require('child_process').spawn(...args);",
    }));
  },
};
