// Which of the headers that could not be read would most likely declare a name. Only messages rest on this.

import type { UnreadHeader } from '../../preprocess/tokens.js';

const CONFIGURATION_NAME = /^(HAVE|USE|WITH|ENABLE|CONFIG|PACKAGE|SIZEOF)_|^VERSION$|DIR$/;

export function likeliestHeaders(all: readonly UnreadHeader[], unknownName: string, token: number): string[] {
  const headers = all.filter((header) => header.token <= token);
  if (headers.some((header) => header.name === unknownName)) return [];
  const name = unknownName.replace(/^(struct|union|enum) /, '');
  const scored = [...new Set(headers.map((header) => header.name))].map((header) => ({
    header,
    score: likeness(header, name),
  }));
  return scored.sort((first, second) => second.score - first.score).map(({ header }) => header);
}

/** A library's names tend to begin as its header's do: `g_free` and `GList` in `glib.h`. */
function likeness(header: string, name: string): number {
  if (/config/i.test(header)) return CONFIGURATION_NAME.test(name) ? Infinity : -1;
  const plain = name.toLowerCase().replace(/^_+/, '');
  const words = header.toLowerCase().match(/[a-z0-9]+(?!\w*[">])/g) ?? [];
  let score = 0;
  for (const word of words) {
    const stem = word.replace(/^lib(?=..)/, '');
    let shared = 0;
    while (shared < stem.length && stem[shared] === plain[shared]) shared++;
    score = Math.max(score, shared, stem.length > 2 && plain.includes(stem) ? stem.length : 0);
  }
  return score;
}
