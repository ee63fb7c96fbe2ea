// dist/objsize.cjs: the file that users run.

import { setFlagsFromString } from 'node:v8';
import { loadBundle } from './code-cache.js';

// Left alone, V8 lets each thread's heap grow to several times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=50');
// Node 20 has no middle compiler, and its optimiser costs a short run more than it gives back. These make it
// start later and inline less. Later versions know other flags, and keep their defaults.
if (process.versions.v8.startsWith('11.3.'))
  setFlagsFromString('--interrupt-budget=800000 --max-inlined-bytecode-size-cumulative=100');

const words = process.argv.slice(2);
const { exports, source, refreshCache } = loadBundle(__dirname);
void exports
  .runProgram(words, { workerScript: `${__dirname}/worker.cjs`, bundle: source })
  .then(async (exitCode) => {
    process.exitCode = exitCode;
    if (words[0] !== 'cache' && !words.includes('--no-cache')) await refreshCache();
  });
