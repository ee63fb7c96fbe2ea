// The files of a source tree by name, so that a header can be found by the end of its path.

import { basename, dirname, join, resolve } from 'node:path';
import type { Candidate } from '../../preprocess/guesses/guess.js';
import { withObserver, observed } from '../cache/observer.js';
import { portablePath } from '../paths.js';
import { walk } from '../walk.js';

export interface TreeFile {
  /** From the top, as the header would be called once it is generated. */
  readonly name: string;
  readonly path: string;
  readonly isTemplate: boolean;
}

/** A folder of downloads is no project, and must not cost minutes. */
const MOST_FILES = 300_000;

/** From a template's name to its header's. */
const TEMPLATES: readonly (readonly [RegExp, string])[] = [
  [/[-_]cmake\.h\.in$/, '.h'],
  [/\.h\.(in|cmake|cmake\.in|in\.cmake|cmakein|meson|meson\.in|template)$/, '.h'],
  [/(\.hin|[_-]h\.in|\.in\.h|-in\d\.h)$/, '.h'],
  [/(?<=config)\.in$/, '.h'],
];

export class TreeIndex {
  private readonly byName = new Map<string, TreeFile[]>();

  constructor(private readonly top: string) {
    for (const path of withObserver(null, () => walk(top, MOST_FILES)).files.sort()) {
      this.add(path, path, false);
      const template = TEMPLATES.find(([pattern]) => pattern.test(basename(path)));
      if (template) this.add(join(dirname(path), basename(path).replace(...template)), path, true);
    }
  }

  /** All that is taken from the tree passes here, so that a new file of another name outdates no result. */
  namesakesOf(name: string): readonly TreeFile[] {
    const files = this.byName.get(name) ?? [];
    observed('namesakes', `${this.top}\0${name}`, () => JSON.stringify(files));
    return files;
  }

  /** The files whose paths end in `name`. */
  find(name: string): Candidate[] {
    const tail = name.replaceAll('\\', '/').replace(/^(\.\.?\/)+/, '');
    return this.namesakesOf(basename(tail)).flatMap((file) =>
      `/${file.name}`.endsWith(`/${tail}`) ? [this.candidate(file, file.name.slice(0, -tail.length))] : [],
    );
  }

  /** A project may include its headers under its own name, as `<name/src/a.h>`, wherever it was unpacked. */
  findUnderOwnName(name: string): Candidate[] {
    const [own, ...rest] = name.split('/');
    const tail = rest.join('/');
    const isNamedSo = basename(resolve(this.top)).toLowerCase().startsWith(own.toLowerCase());
    return this.find(tail)
      .filter(({ folder }) => isNamedSo || (rest.length > 1 && resolve(folder) === resolve(this.top)))
      .map((candidate) => ({ ...candidate, folder: dirname(candidate.path) }));
  }

  private add(header: string, path: string, isTemplate: boolean): void {
    const known = this.byName.get(basename(header));
    const file = { name: portablePath(this.top, header), path, isTemplate };
    if (known) known.push(file);
    else this.byName.set(basename(header), [file]);
  }

  private candidate({ path, isTemplate }: TreeFile, folder: string): Candidate {
    return { kind: isTemplate ? 'template' : 'tree', path, folder: join(this.top, folder, '.') };
  }
}
