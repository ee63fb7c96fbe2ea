// The long run over real headers: every record of glibc and of the kernel's user-space headers, against clang.
//   npm run sweep:headers -- [TARGET]      (on Debian or Ubuntu, with clang-22)

import { runTool } from '../support/tools.js';
import { compareHeader } from './support/headers.js';

const target = process.argv[2] ?? 'x86_64-linux-gnu';
const headers = runTool('dpkg', ['--listfiles', 'libc6-dev', 'linux-libc-dev'])
  .split('\n')
  .flatMap((path) => /^\/usr\/include\/(?:\w+-linux-gnu\/)?(.*\.h)$/.exec(path)?.[1] ?? [])
  .filter((header) => !header.startsWith('bits/'));

const results = headers.flatMap((header) => compareHeader(header, target) ?? []);
const distinct = (list: 'compared' | 'unreached' | 'problems') => [
  ...new Set(results.flatMap((result) => result[list])),
];
for (const problem of distinct('problems')) console.log(problem);
for (const record of distinct('unreached')) console.log(`not compared: ${record}`);
console.log(`${target}: clang accepts ${results.length} of ${headers.length} headers`);
console.log(`${distinct('compared').length} records compared, ${distinct('problems').length} problems`);
if (distinct('problems').length > 0) process.exitCode = 1;
