// What the units of one run share: spellings, lexed headers, where each header was found, and what it gave.
//
// All of it can be worked out again, so memory is simple to bound. Recordings, which are cheapest to make again,
// give way to newer ones. Once the rest has grown past its budget, the cache starts over.

import type { FileAccess } from '../source/file-access.js';
import { FileStore, type RoomDemand } from './file-store.js';
import { HeaderSearch } from './header-search.js';
import { Lexer, lexicalRules } from './lexer.js';
import type { Macro } from './macro.js';
import type { PreprocessOptions } from './options.js';
import { initialMacros } from './predefined.js';
import { Recordings } from './recordings.js';
import { SpellingTable } from './spellings.js';

const BUDGET_BYTES = 64 * 1024 * 1024;
const RECORDINGS_SHARE = 3 / 8;
const BYTES_PER_SPELLING = 120;

/** What is shared by units whose options differ in nothing but macros and forced includes. */
export interface Shared {
  readonly store: FileStore;
  readonly search: HeaderSearch;
  readonly recordings: Recordings;
  readonly initialMacros: readonly Macro[];
  /** The next unit is likely to need about as much room. */
  lastTokenCount: number;
}

export class SourceCache {
  private spellings = new SpellingTable();
  private readonly stores = new Map<string, FileStore>();
  private readonly predefined = new Map<string, readonly Macro[]>();
  private readonly shared = new Map<string, Shared>();

  constructor(
    private readonly files: FileAccess,
    private readonly demandRoom: RoomDemand = () => {},
    private readonly budgetBytes = BUDGET_BYTES,
  ) {}

  /** Call this when a file was changed, made or removed. */
  forget(path: string): void {
    for (const store of this.stores.values()) if (store.forget(path)) this.shared.clear();
  }

  sharedBy(options: PreprocessOptions): Shared {
    this.keepWithinBudget();
    const { target, dialect, quoteFolders, includeFolders, systemFolders, afterFolders } = options;
    const language = JSON.stringify([target, dialect]);
    const rest = JSON.stringify([
      quoteFolders,
      includeFolders,
      systemFolders,
      afterFolders,
      options.keptMacros,
      options.hiddenMacro,
      options.guesser?.key,
    ]);
    return remembered(this.shared, language + rest, () => {
      const store = this.storeFor(options);
      return {
        store,
        search: new HeaderSearch(store, options),
        recordings: new Recordings(),
        lastTokenCount: 0,
        initialMacros: remembered(this.predefined, language, () => initialMacros(this.spellings, options)),
      };
    });
  }

  private storeFor({ dialect }: PreprocessOptions): FileStore {
    const rules = lexicalRules(dialect);
    const makeStore = (): FileStore =>
      new FileStore(this.files, new Lexer(this.spellings, rules), this.demandRoom);
    return remembered(this.stores, JSON.stringify(rules), makeStore);
  }

  private keepWithinBudget(): void {
    const all = [...this.shared.values()];
    let bytes = this.spellings.count * BYTES_PER_SPELLING + this.spellings.characters;
    for (const store of this.stores.values()) bytes += store.weightBytes;
    for (const { search } of all) bytes += search.weightBytes;
    if (bytes > this.budgetBytes * (1 - RECORDINGS_SHARE)) return this.startOver();
    const recordedBytes = all.reduce((sum, { recordings }) => sum + recordings.weightBytes, 0);
    if (recordedBytes > this.budgetBytes * RECORDINGS_SHARE)
      for (const { recordings } of all) recordings.halve();
  }

  private startOver(): void {
    this.spellings = new SpellingTable();
    this.stores.clear();
    this.predefined.clear();
    this.shared.clear();
  }
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}
