// Reads on past syntax errors, most of which come from names that a missing header would have declared.
//
// When a declaration, a member or a statement fails, each likely reading of it is tried: marks are laid over
// the codes of some tokens, and the grammar has a rule for each mark. The one that gets farthest stays.

import type { Cursor, Repairer } from '../cursor.js';
import { type Failure, syntaxFailure } from '../errors.js';
import { Code } from '../generated/codes.js';
import { type Item, type Mark, type Reading, statementEnd, tiersOfReadings } from './readings.js';
import { Scan } from './scan.js';

/** A reading that gets this many tokens past its marks is taken to be right. */
const HORIZON_TOKENS = 24;
/** The tokens that trials may pass, for each token of the unit and in all. After that, whole statements are given up. */
const STEPS_PER_TOKEN = 100;
const LEAST_STEPS = 2_000_000;

const EXPECTED: Readonly<Record<Item, string>> = {
  ExternalDeclaration: 'a declaration',
  BlockItem: 'a statement',
  Member: 'a member',
};

export interface Repair {
  readonly failure: Failure;
  readonly marks: Reading;
}

/** Ends the parse: nothing is to be had from repairs. */
export class Unrepairable extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

type ParseAgain = (isTrial: boolean) => unknown;
type Rule = (cursor: Cursor) => unknown;

export class MarkingRepairer implements Repairer {
  readonly repairs: Repair[] = [];
  private stepsLeft: number;

  constructor(private readonly cursor: Cursor) {
    this.stepsLeft = LEAST_STEPS + STEPS_PER_TOKEN * cursor.tokens.count;
  }

  parse(rule: Rule, item: Item): unknown {
    const { cursor } = this;
    const { at: start, descents } = cursor;
    const scope = cursor.scopes.enter();
    if (item === 'BlockItem') this.markPointerDeclaration(start);
    const node = rule(cursor);
    if (node !== undefined) return node;
    // A failed parse may have taken an unknown word for a name that it declares.
    const forget = (): void => cursor.scopes.leave(scope);
    forget();
    if (cursor.farthest < start) cursor.rewind(start, EXPECTED[item]);
    return this.repaired(item, start, (isTrial) => {
      cursor.rewind(start, EXPECTED[item]);
      cursor.descents = descents;
      const again = rule(cursor);
      if (isTrial || again === undefined) forget();
      return again;
    });
  }

  /** `T *p = q;` parses as a product, but with `T` undeclared it can only be meant as a declaration. */
  private markPointerDeclaration(item: number): void {
    const { codes, scopes, tokens } = this.cursor;
    const start = codes[item] === Code.for ? item + 2 : item;
    if (
      codes[start + 1] !== Code['*'] ||
      codes[start] !== Code.IDENTIFIER ||
      scopes.isDeclared(tokens.ids[start])
    )
      return;
    const message = `unknown type name '${tokens.spellings.text(tokens.ids[start])}'`;
    const end = start + 1;
    this.keep({ kind: 'failure', code: 'unknown-type', start, end, message }, [
      { role: '@macro', start, end },
    ]);
  }

  private repaired(item: Item, start: number, parseAgain: ParseAgain): unknown {
    const { cursor } = this;
    const scan = new Scan(cursor, start);
    for (;;) {
      const { expected } = cursor;
      const failed = Math.max(cursor.farthest, start);
      const failure = syntaxFailure(cursor, start);
      if (failure.code === 'c++') throw new Unrepairable(failure);
      const isCutShort = cursor.codes[failed] === Code.END && scan.opener(failed) !== null;
      const marks = isCutShort
        ? null
        : (this.bestReading(scan, item, failed, parseAgain) ?? wholeItem(scan, item, failed));
      if (marks === null) {
        cursor.rewind(failed, expected);
        cursor.at = start;
        return undefined;
      }
      this.keep(failure, marks);
      const node = parseAgain(false);
      if (node !== undefined) return node;
    }
  }

  private bestReading(scan: Scan, item: Item, failed: number, parseAgain: ParseAgain): Reading | null {
    if (this.stepsLeft < 0) return null;
    let best: Reading | null = null;
    for (const tier of tiersOfReadings(scan, item, failed)) {
      let farthest = failed;
      for (const marks of tier) {
        const reached = this.trial(marks, failed, parseAgain);
        this.stepsLeft -= failed - scan.start + HORIZON_TOKENS;
        if (reached > farthest) [best, farthest] = [marks, reached];
        if (reached === Infinity) break;
      }
      if (best) break;
    }
    this.stepsLeft -= scan.steps;
    scan.steps = 0;
    return best;
  }

  /** The token at which the parse fails with these marks, or Infinity. No repairs are made within. */
  private trial(marks: Reading, failed: number, parseAgain: ParseAgain): number {
    const { cursor } = this;
    const { codes } = cursor;
    const { start } = marks[0];
    const { end } = marks[marks.length - 1];
    const horizon = Math.min(Math.max(failed, end) + HORIZON_TOKENS, cursor.tokens.count);
    const saved = codes.slice(start, horizon + 1);
    for (const mark of marks) lay(codes, mark);
    codes[horizon] = Code.END;
    cursor.repairer = null;
    try {
      // An item that ends short of a mark has not been helped by it.
      if (parseAgain(true) !== undefined) return cursor.at >= end || cursor.at === start ? Infinity : -1;
      return cursor.farthest >= horizon ? Infinity : cursor.farthest >= end ? cursor.farthest : -1;
    } finally {
      cursor.repairer = this;
      codes.set(saved, start);
    }
  }

  private keep(failure: Failure, marks: Reading): void {
    for (const mark of marks) lay(this.cursor.codes, mark);
    this.repairs.push({ failure, marks });
  }
}

/** Outside all braces the outline knows better where a declaration ends. */
function wholeItem(scan: Scan, item: Item, failed: number): Reading | null {
  let outermost = failed;
  for (let open; (open = scan.opener(outermost)) !== null;) outermost = open;
  const end = item === 'ExternalDeclaration' ? null : statementEnd(scan, outermost);
  return end === null || end <= scan.start ? null : [{ role: '@statement', start: scan.start, end }];
}

function lay(codes: Uint8Array, { role, start, end }: Mark): void {
  codes.fill(Code['@rest'], start, end);
  codes[start] = Code[role];
}
