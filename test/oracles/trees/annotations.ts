// Patches a copy of a project as `objsize annotate` proposes, and asks gcc which calls then gain a limit:
// `npm run accuracy:annotate -- FOLDER DATABASE`. The database must give each command as `arguments`.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Annotation } from '../../../src/program/annotations.js';
import { objsize } from '../../support/cli.js';
import { inTemporaryFolder } from '../../support/tools.js';
import { type Entry, copyProject } from './copy.js';

const [tree, database] = process.argv.slice(2).map((path) => resolve(path));
if (!database) throw new Error('name the folder of a project, and its compile_commands.json');

/** With the size type that glibc asks for at level 3. */
const FIRST = {
  memcpy: 0,
  memmove: 0,
  memset: 0,
  mempcpy: 0,
  strcpy: 1,
  stpcpy: 1,
  strncpy: 1,
  strcat: 1,
  strncat: 1,
  sprintf: 1,
  snprintf: 1,
  vsprintf: 1,
  vsnprintf: 1,
  fgets: 1,
  fread: 0,
};
const SECOND = { read: 0, pread: 0, recv: 0 };

// A call that is proved safe leaves no `_chk` behind, so each call with a limit leaves a comment in the assembly.
const PROBES = `
#define TEXT_(x) #x
#define TEXT(x) TEXT_(x)
#define PROBE(to, type) ({ void *to_ = (void *)(to); unsigned long limit_ = __builtin_dynamic_object_size(to_, type); \\
  if (!__builtin_constant_p(limit_) || limit_ != -1UL) __asm__ volatile("# limit at " __FILE__ ":" TEXT(__LINE__)); to_; })
`;

function probed(source: string) {
  const first = Object.entries(FIRST).map(
    ([name, type]) => `#undef ${name}\n#define ${name}(to, ...) ${name}(PROBE(to, ${type}), __VA_ARGS__)\n`,
  );
  const second = Object.entries(SECOND).map(
    ([name, type]) =>
      `#undef ${name}\n#define ${name}(from, to, ...) ${name}(from, PROBE(to, ${type}), __VA_ARGS__)\n`,
  );
  const lastInclude = [...source.matchAll(/^#\s*include.*\.h[>"].*\n/gm)].at(-1);
  const at = lastInclude ? lastInclude.index + lastInclude[0].length : 0;
  const line = source.slice(0, at).split('\n').length;
  const macros = PROBES + first.join('') + second.join('');
  // The last include may stand under an #if.
  const endif = /^(\s*#\s*endif.*\n)*/.exec(source.slice(at))![0];
  return `${source.slice(0, at)}${endif}${macros}#line ${line + endif.split('\n').length - 1}\n${source.slice(at + endif.length)}`;
}

function limitsIn({ directory, file, arguments: [compiler, ...flags] }: Entry) {
  const source = readFileSync(file, 'latin1');
  writeFileSync(file, probed(source), 'latin1');
  try {
    const options = [
      ...flags.filter((flag, i) => flag !== '-o' && flags[i - 1] !== '-o'),
      '-w',
      '-g0',
      '-O2',
      '-S',
      '-o',
      '-',
    ];
    const assembly = execFileSync(compiler, options, {
      cwd: directory,
      encoding: 'latin1',
      maxBuffer: 1 << 30,
      stdio: 'pipe',
    });
    return new Set(assembly.match(/(?<=# limit at ).*/g));
  } catch {
    console.log(`${file} does not compile with the probes`);
    return new Set<string>();
  } finally {
    writeFileSync(file, source, 'latin1');
  }
}

inTemporaryFolder((scratch) => {
  const cwd = join(scratch, 'tree');
  const { project, entries } = copyProject(tree, database, cwd);
  const annotate = (format: string) =>
    objsize(['annotate', '-p', project, '--format', format], {
      cwd,
      env: { OBJSIZE_CACHE_DIR: join(scratch, 'cache') },
    });
  const annotations = annotate('json').json().annotations as Annotation[];
  const patch = annotate('diff').stdout;
  const before = entries.map(limitsIn);
  execFileSync('patch', ['-p1'], { cwd, input: patch });
  const gained = new Set(
    entries.flatMap((entry, i) => [...limitsIn(entry)].filter((place) => !before[i].has(place))),
  );
  for (const { name, attribute, protects } of annotations)
    console.log(`${protects.level3}\t${attribute} on ${name}`);
  console.log([...gained].join(' '));
  const predicted = annotations.reduce((sum, { protects }) => sum + protects.level3, 0);
  console.log(`${predicted} calls predicted to gain a limit at level 3; with gcc, ${gained.size} do`);
});
