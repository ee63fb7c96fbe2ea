// What the type checker knows of the parts of a unit that could not be read.

import type { TokenRange, Tokens, UndecidedGroup } from '../../preprocess/tokens.js';
import { lastAtMost } from '../../source/sorted.js';
import { likeliestHeaders } from './headers.js';

/** Where the branch that was read of an undecided group starts or ends. */
export interface Edge {
  readonly token: number;
  readonly group: UndecidedGroup;
  readonly isEnd: boolean;
}

export class Unknowns {
  /** Grows whenever something unknown is used. An error that comes with such a use only follows from it. */
  useCount = 0;
  lastName = '';
  /** Each is reported once. */
  readonly reportedNames = new Set<string>();
  /** In the order of their tokens. */
  readonly edges: readonly Edge[];
  /** The statement or declaration being typed, and the start of the block around it. */
  item: TokenRange = { start: -1, end: -1 };
  blockStart = 0;
  private readonly edgeTokens: readonly number[];
  private readonly skippedNames = new Map<UndecidedGroup, ReadonlySet<number>>();

  constructor(private readonly tokens: Tokens) {
    this.edges = tokens.undecidedGroups
      .flatMap((group) => [
        { token: group.start, group, isEnd: false },
        ...(group.end > group.start ? [{ token: group.end, group, isEnd: true }] : []),
      ])
      .sort((first, second) => first.token - second.token);
    this.edgeTokens = [-1, ...this.edges.map(({ token }) => token)];
  }

  use(name: string): string {
    this.useCount++;
    return (this.lastName = name);
  }

  /** The last unknown name that was used since `useCount` had this value. */
  usedSince(useCount: number): string | null {
    return this.useCount > useCount ? this.lastName : null;
  }

  /** Whether a header before the token could have declared what is not declared. */
  lacksHeaderAt(token: number): boolean {
    const { unreadHeaders } = this.tokens;
    return unreadHeaders.length > 0 && unreadHeaders[0].token <= token;
  }

  headerBefore(token: number, name: string): string | undefined {
    if (!this.lacksHeaderAt(token)) return undefined;
    return likeliestHeaders(this.tokens.unreadHeaders, name, token)[0];
  }

  /** The index of the first edge after the token. */
  edgeAfter(token: number): number {
    return lastAtMost(this.edgeTokens, token);
  }

  /** The first group that has an edge after `start`, and at or before `last`. */
  groupBetween(start: number, last: number): UndecidedGroup | null {
    if (this.edges.length === 0) return null;
    const edge = this.edges.at(this.edgeAfter(start));
    return edge && edge.token <= last ? edge.group : null;
  }

  /** Whether any group starts or ends in the range, or holds it. */
  touchesGroup(start: number, end: number): boolean {
    const groups = this.tokens.undecidedGroups;
    return groups.length > 0 && groups.some((group) => group.start < end && start < group.end);
  }

  /**
   * The macro that decides whether the name at this token is declared here or otherwise: another branch holds
   * the name too, or the declaration is all that the group is for, as in a stand-in for a missing type.
   */
  rivalOf(token: number): string | null {
    const rival = this.tokens.undecidedGroups.find((group) => {
      if (token < group.start || token >= group.end || group.start < this.blockStart) return false;
      const isStandIn =
        this.blockStart === 0 && group.start === this.item.start && group.end === this.item.end;
      return isStandIn || this.namesIn(group).has(this.tokens.ids[token]);
    });
    return rival ? this.use(rival.name) : null;
  }

  private namesIn(group: UndecidedGroup): ReadonlySet<number> {
    const names = this.skippedNames.get(group) ?? new Set(group.skipped);
    this.skippedNames.set(group, names);
    return names;
  }
}
