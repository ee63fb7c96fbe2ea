// Gives each token the code that the parser switches on. The grammar lists every keyword of every
// dialect; one that this dialect does not reserve is an identifier.

import { TokenKind } from '../preprocess/tokens.js';
import type { Spellings } from '../preprocess/tokens.js';
import type { Dialect } from '../target/dialect.js';
import type { Target } from '../target/target.js';
import { Code, FIRST_FIXED_CODE, SPELLINGS } from './generated/codes.js';

const OPTIONAL_KEYWORDS: readonly (readonly [
  words: string,
  isReserved: (dialect: Dialect, target: Target) => boolean,
])[] = [
  ['restrict', ({ standardYear }) => standardYear >= 1999],
  ['inline', ({ standardYear, gnu }) => gnu || standardYear >= 1999],
  ['asm', ({ gnu }) => gnu],
  ['typeof', ({ standardYear, gnu }) => gnu || standardYear >= 2023],
  [
    'bool true false nullptr constexpr static_assert alignas alignof thread_local typeof_unqual',
    ({ standardYear }) => standardYear >= 2023,
  ],
  // glibc declares these as typedefs for clang.
  ['_Float32 _Float64 _Float128 _Float32x _Float64x', ({ compiler }) => compiler === 'gcc'],
  [
    '_Nonnull _Nullable _Null_unspecified',
    ({ compiler }, { system }) => compiler === 'clang' || system === 'darwin',
  ],
  [
    '__int8 __int16 __int32 __int64 __forceinline __unaligned __ptr32 __ptr64 __w64 __cdecl __stdcall __fastcall __thiscall __vectorcall',
    (_, { system }) => system === 'windows',
  ],
];

/** Indexed by `TokenKind`. A punctuator that the grammar does not know, such as `#`, is stray. */
const CODE_OF_KIND = [
  Code.END,
  Code.IDENTIFIER,
  Code.NUMBER,
  Code.CHARACTER,
  Code.STRING,
  Code.STRAY,
  Code.STRAY,
];

export class TokenClassifier {
  private readonly fixedCodes = new Map<string, number>();
  /** By spelling, its code once it has been looked up. */
  private known = new Uint8Array(0);

  constructor(
    private readonly spellings: Spellings,
    target: Target,
    dialect: Dialect,
  ) {
    for (let code = FIRST_FIXED_CODE; code < SPELLINGS.length; code++)
      this.fixedCodes.set(SPELLINGS[code], code);
    for (const [words, isReserved] of OPTIONAL_KEYWORDS)
      if (!isReserved(dialect, target)) for (const word of words.split(' ')) this.fixedCodes.delete(word);
  }

  /** Fills `codes` from `start` up to `end`, looking each distinct spelling up once. */
  classify(ids: Int32Array, codes: Uint8Array, start: number, end: number): void {
    if (this.known.length < this.spellings.count) {
      const grown = new Uint8Array(2 * this.spellings.count);
      grown.set(this.known);
      this.known = grown;
    }
    const { known } = this;
    for (let token = start; token < end; token++)
      codes[token] = known[ids[token]] ||= this.codeOf(ids[token]);
  }

  codeOf(id: number): number {
    const kind = this.spellings.kind(id);
    const mayBeFixed = kind === TokenKind.Identifier || kind === TokenKind.Punctuator;
    return (mayBeFixed ? this.fixedCodes.get(this.spellings.text(id)) : undefined) ?? CODE_OF_KIND[kind];
  }
}
