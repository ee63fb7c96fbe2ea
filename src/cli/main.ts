// Runs the command from source: `npx tsx src/cli/main.ts …`. It has no worker threads, which need a build.

import { runProgram } from './program.js';

process.exitCode = await runProgram(process.argv.slice(2), {});
