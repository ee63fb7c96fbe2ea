// dist/objsize.cjs: the file that users run.

import { loadBundle } from './code-cache.js';

const { exports, refreshCache } = loadBundle(__dirname);
void exports
  .runProgram(process.argv.slice(2), { workerScript: `${__dirname}/worker.cjs` })
  .then(async (exitCode) => {
    process.exitCode = exitCode;
    await refreshCache();
  });
