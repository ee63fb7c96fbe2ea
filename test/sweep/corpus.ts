// The C that nobody here wrote: this machine's headers, csmith's programs, and the sources that Debian's
// libstb-dev, zlib1g-dev and libcurl4-doc install. A group whose package is missing is empty.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Input {
  readonly path: string;
  readonly includes?: string[];
}

function filesIn(folder: string, extension: string) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .sort();
}

function csmithPrograms(scratch: string, count: number): Input[] {
  if (!existsSync('/usr/include/csmith')) return [];
  return Array.from({ length: count }, (_, index) => {
    const path = join(scratch, `csmith-${index + 1}.c`);
    if (!existsSync(path)) spawnSync('csmith', ['--seed', `${index + 1}`, '-o', path], { cwd: scratch });
    return { path, includes: ['/usr/include/csmith'] };
  });
}

/** Each library is one header, which holds its functions behind a macro that it names itself. */
function stbLibraries(scratch: string): Input[] {
  return filesIn('/usr/include/stb', '.h').map((header) => {
    const switches = new Set(readFileSync(header, 'latin1').match(/\bSTB_\w*(?:IMPLEMENTATION|DEFINE)\b/g));
    const path = join(scratch, basename(header).replace(/h$/, 'c'));
    const lines = [...switches].map((name) => `#define ${name}\n`);
    writeFileSync(path, `${lines.join('')}#include "${header}"\n`);
    return { path };
  });
}

export function corpus(scratch: string, csmithCount: number) {
  mkdirSync(scratch, { recursive: true });
  const inputs = (folder: string, extension: string) => filesIn(folder, extension).map((path) => ({ path }));
  return {
    headers: () => inputs('/usr/include', '.h'),
    csmith: () => csmithPrograms(scratch, csmithCount),
    stb: () => stbLibraries(scratch),
    zlib: () => inputs('/usr/share/doc/zlib1g-dev/examples', '.c'),
    curl: () => inputs('/usr/share/doc/libcurl4/examples', '.c'),
  } satisfies Record<string, () => Input[]>;
}
