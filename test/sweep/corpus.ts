// The C that nobody here wrote: this machine's headers, csmith's programs, and the sources that Debian's
// libstb-dev, zlib1g-dev and libcurl4-doc install. A group whose package is missing is empty.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Input {
  readonly path: string;
  readonly includes?: string[];
}

/** Links to folders are not followed: they lead to copies, and to other compilers' own headers. */
function filesIn(folder: string, extension: string): string[] {
  if (!existsSync(folder)) return [];
  const paths = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesIn(path, extension);
    return path.endsWith(extension) && existsSync(path) ? [path] : [];
  });
  return paths.sort();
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
