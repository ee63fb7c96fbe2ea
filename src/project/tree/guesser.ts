// Chooses a file for a header that the search path lacks: the tree's own, or else an installed library's.

import { dirname, resolve, sep } from 'node:path';
import type { Candidate, Choice, Guesser, WantedHeader } from '../../preprocess/guesses/guess.js';
import type { GuessKind, Inference } from '../options.js';
import { sharedDepth } from '../paths.js';
import { TreeIndex } from './file-index.js';
import { Libraries } from './libraries.js';

/** A step into one of these leads no further from the sources beside it. */
const HEADER_FOLDER = /^(include|includes|inc|headers)$/i;

/** What is on disk. Most runs miss no header, and never look. */
export class Catalogue {
  private readonly indexes = new Map<string, TreeIndex>();
  private installed?: Libraries;

  get libraries(): Libraries {
    return (this.installed ??= new Libraries());
  }

  indexOf(top: string): TreeIndex {
    if (!this.indexes.has(top)) this.indexes.set(top, new TreeIndex(top));
    return this.indexes.get(top)!;
  }
}

export class TreeGuesser implements Guesser {
  readonly key: string;
  readonly guessesMacros: boolean;

  constructor(
    private readonly inference: Inference,
    private readonly catalogue: Catalogue,
  ) {
    this.key = JSON.stringify(inference);
    this.guessesMacros = this.may('macros');
  }

  choose(wanted: WantedHeader, includer: { path: string; isSystem: boolean }, mainFolder: string): Choice {
    // A wrapper that includes its own name means another file.
    const isOther = ({ path }: Candidate): boolean => resolve(path) !== resolve(includer.path);
    const searches = [
      () => this.inTree((index) => index.find(wanted.name), includer.isSystem),
      () => (this.may('libraries') ? this.catalogue.libraries.find(wanted, includer.isSystem) : []),
      () => this.inTree((index) => index.findUnderOwnName(wanted.name), includer.isSystem),
    ];
    for (const search of searches) {
      const found = search().filter(isOther);
      if (found.length === 0) continue;
      const rank = (candidate: Candidate): number[] =>
        nearness(candidate, mainFolder, dirname(includer.path));
      return { nearest: highest(found, rank), hadRivals: found.length > 1 && found[0].kind !== 'library' };
    }
    return { nearest: [], hadRivals: false };
  }

  private inTree(find: (index: TreeIndex) => Candidate[], isForSystem: boolean): Candidate[] {
    if (isForSystem || !(this.may('headers') || this.may('config'))) return [];
    return find(this.catalogue.indexOf(this.inference.top)).filter(({ kind }) =>
      this.may(kind === 'template' ? 'config' : 'headers'),
    );
  }

  private may(kind: GuessKind): boolean {
    return !this.inference.without?.includes(kind);
  }
}

/**
 * `-I` belongs to the main file, so the branch of the tree that it shares counts first, and then the including
 * file's. Then come the steps down from there, and last a header before its own template.
 */
function nearness({ kind, folder }: Candidate, mainFolder: string, includerFolder: string): number[] {
  const withIncluder = sharedDepth(folder, includerFolder);
  if (kind === 'library') return [withIncluder === resolve(folder).split(sep).length ? withIncluder : 0];
  const withMain = sharedDepth(folder, mainFolder);
  const steps = resolve(folder).split(sep).slice(Math.max(withMain, withIncluder));
  return [
    withMain,
    withIncluder,
    -steps.filter((step) => !HEADER_FOLDER.test(step)).length,
    Number(kind === 'tree'),
  ];
}

function highest<T>(items: readonly T[], rank: (item: T) => number[]): T[] {
  let ranked = items.map((item) => ({ item, ranks: rank(item) }));
  for (let place = 0; place < ranked[0].ranks.length; place++) {
    const best = ranked.reduce((most, { ranks }) => Math.max(most, ranks[place]), -Infinity);
    ranked = ranked.filter(({ ranks }) => ranks[place] === best);
  }
  return ranked.map(({ item }) => item);
}
