// dist/objsize.cjs: the file that users run.

import { setFlagsFromString } from 'node:v8';
import { cacheFolder } from '../project/cache/folder.js';
import { loadBundle } from './code-cache.js';

const QUERIES = ['size', 'layout', 'decls', 'preprocess'];

const words = process.argv.slice(2);
const usesCache = words[0] !== 'cache' && !words.includes('--no-cache');

// Once a flag is changed, Node compiles each of its own modules from source. So these are loaded before.
process.getBuiltinModule?.('node:os');
if (usesCache) process.getBuiltinModule?.('node:crypto');

// Left alone, V8 lets each thread's heap grow to several times what is in use before it collects. And it starts
// with so small a young generation that a short run would copy its data six times.
setFlagsFromString('--heap-growing-percent=30 --semi-space-growth-factor=16');
// Node 20 has no middle compiler, and its optimiser costs a short run more than it gives back. These make it
// start later and inline less. Later versions know other flags, and keep their defaults.
if (process.versions.v8.startsWith('11.3.'))
  setFlagsFromString('--interrupt-budget=800000 --max-inlined-bytecode-size-cumulative=100');

const { exports, source, refreshCache } = loadBundle(
  __dirname,
  QUERIES.includes(words[0]) ? 'query' : 'check',
);
const folder = cacheFolder();
void exports
  .runProgram(words, {
    workerScript: `${__dirname}/worker.cjs`,
    cache: folder === null ? undefined : { folder, bundle: source },
  })
  .then(async (exitCode) => {
    process.exitCode = exitCode;
    if (usesCache) await refreshCache();
    // This spares taking the heap apart.
    process.once('beforeExit', () => process.exit());
  });
