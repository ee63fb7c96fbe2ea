// Finds the order of members that makes a struct smallest. Falling alignment is enough for plain
// members. Bit-fields and over-aligned members leave gaps that others could fill, so for those a
// search follows. Every order is judged by laying it out, so a saving is never an estimate.

import type { StrictFlexArrays } from '../target/dialect.js';
import { boundQualifies, hasOverallocatedTail } from '../types/trailing.js';
import type { Field, RecordDefinition, Type } from '../types/type.js';
import type { Layouts } from './layouts.js';
import { roundUp } from './measure.js';

/** About how many members the search may place. It is exhaustive up to some twelve kinds of block. */
const SEARCH_BUDGET = 2_000_000;

/** What moves as one: a member, or a run of bit-fields. */
interface Block {
  readonly fields: readonly Field[];
  readonly alignBytes: number;
  readonly sizeBits: number;
}

/** The start of an order. */
interface Prefix {
  readonly fields: readonly Field[];
  /** For each kind of block, how many are placed. */
  readonly taken: readonly number[];
  readonly usedBits: number;
  readonly wastedBits: number;
}

/** The members as they stand if no order is smaller. */
export function smallestOrder(
  record: RecordDefinition,
  layouts: Layouts,
  level: StrictFlexArrays,
): readonly Field[] {
  const fields = record.fields ?? [];
  if (record.keyword === 'union' || fields.length < 2) return fields;
  const reorderer = new Reorderer(record, layouts);
  const last = fields[fields.length - 1];
  const staysLast =
    last.isOverallocated || hasOverallocatedTail(record) || endsInTrailingArray(last.type, level);
  return staysLast ? reorderer.best(fields.slice(0, -1), [last]) : reorderer.best(fields, []);
}

function endsInTrailingArray(type: Type, level: StrictFlexArrays): boolean {
  if (type.kind !== 'record') return boundQualifies(type, level);
  const fields = type.record.fields ?? [];
  const lastFields = type.record.keyword === 'union' ? fields : fields.slice(-1);
  return lastFields.some((field) => endsInTrailingArray(field.type, level));
}

class Reorderer {
  constructor(
    private readonly record: RecordDefinition,
    private readonly layouts: Layouts,
  ) {}

  best(movable: readonly Field[], tail: readonly Field[]): readonly Field[] {
    const written = [...movable, ...tail];
    const { sizeBytes, alignBytes } = this.layouts.record(this.record);
    const floorBytes = roundUp(this.usedBits(written) / 8, alignBytes);
    if (sizeBytes <= floorBytes) return written;

    // Arrays go first among equals: one that ended the struct would count as open-ended, and go unchecked.
    const isArray = (block: Block): number => Number(block.fields[0].type.kind === 'array');
    const blocks = this.blocks(movable).sort(
      (a, b) => b.alignBytes - a.alignBytes || isArray(b) - isArray(a),
    );
    const sorted = [...blocks.flatMap((block) => block.fields), ...tail];
    const searched = this.sizeOf(sorted) > floorBytes ? this.search(blocks) : [];
    const orders = [written, sorted, ...searched.map((fields) => [...fields, ...tail])];
    return orders.reduce((best, order) => (this.sizeOf(order) < this.sizeOf(best) ? order : best));
  }

  private blocks(fields: readonly Field[]): Block[] {
    const runs: Field[][] = [];
    fields.forEach((field, index) => {
      const continuesRun = index > 0 && field.widthBits !== null && fields[index - 1].widthBits !== null;
      if (continuesRun) runs[runs.length - 1].push(field);
      else runs.push([field]);
    });
    return runs.map((run) => ({
      fields: run,
      alignBytes: this.layouts.arrange({ ...this.record, alignBytes: null }, run).alignBytes,
      sizeBits: this.usedBits(run),
    }));
  }

  /**
   * Grows orders one block at a time. Of two that hold the same blocks, the one that ends sooner is
   * never worse, so only it is kept. Past the budget, only the least wasteful go on.
   */
  private search(blocks: readonly Block[]): (readonly Field[])[] {
    const kinds = kindsOf(blocks);
    const width = Math.floor(SEARCH_BUDGET / (blocks.length * kinds.length * this.record.fields!.length));
    let prefixes: Prefix[] = [{ fields: [], taken: kinds.map(() => 0), usedBits: 0, wastedBits: 0 }];
    for (let placed = 0; placed < blocks.length && width > 0; placed++) {
      const grown = new Map<string, Prefix>();
      for (const prefix of prefixes.flatMap((shorter) => this.extensions(shorter, kinds))) {
        const key = `${prefix.taken} ${prefix.fields.at(-1)!.widthBits === null || prefix.fields.at(-1)!.index}`;
        if (prefix.wastedBits < (grown.get(key)?.wastedBits ?? Infinity)) grown.set(key, prefix);
      }
      prefixes = [...grown.values()].sort((a, b) => a.wastedBits - b.wastedBits).slice(0, width);
    }
    return width > 0 ? prefixes.map((prefix) => prefix.fields) : [];
  }

  private extensions(prefix: Prefix, kinds: readonly Block[][]): Prefix[] {
    return kinds.flatMap((kind, index) => {
      const block = kind[prefix.taken[index]];
      if (!block) return [];
      const fields = [...prefix.fields, ...block.fields];
      const endBit =
        this.layouts.arrange(this.record, fields).offsetsBits.at(-1)! + this.usedBits(fields.slice(-1));
      const usedBits = prefix.usedBits + block.sizeBits;
      return {
        fields,
        taken: prefix.taken.with(index, prefix.taken[index] + 1),
        usedBits,
        wastedBits: endBit - usedBits,
      };
    });
  }

  private usedBits(fields: readonly Field[]): number {
    return fields.reduce((sum, field) => sum + this.layouts.sizeBits(field), 0);
  }

  private sizeOf(fields: readonly Field[]): number {
    return this.layouts.arrange(this.record, fields).sizeBytes;
  }
}

/** Blocks of one kind can stand in for each other, so the search keeps them in their order. */
function kindsOf(blocks: readonly Block[]): Block[][] {
  const kinds = new Map<string | Block, Block[]>();
  for (const block of blocks) {
    const key = block.fields[0].widthBits === null ? `${block.sizeBits}/${block.alignBytes}` : block;
    if (!kinds.get(key)?.push(block)) kinds.set(key, [block]);
  }
  return [...kinds.values()];
}
