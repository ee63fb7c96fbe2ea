// The entry point of the command.

import { runProgram } from './program.js';

void runProgram(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
