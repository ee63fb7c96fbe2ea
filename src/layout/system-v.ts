// The System V layout: each member goes at the next offset that suits its alignment, and a
// bit-field goes at the next free bit unless it would then straddle a unit of its type.
// A name in brackets is the file in `test/layout/rules/` that shows the rule.

import type { Field, RecordDefinition } from '../types/type.js';
import { type LayoutContext, type Measure, type RecordLayout, roundUp } from './measure.js';

export class SystemVBuilder {
  /** The first bit that no member has taken. It stays 0 in a union. */
  protected nextBit = 0;
  protected alignBits = 8;
  protected readonly isUnion: boolean;
  /** The cap that `#pragma pack` puts on alignment. */
  protected readonly packBits: number;
  private sizeBits = 0;
  private requiredAlignBytes: number;

  constructor(
    protected readonly record: RecordDefinition,
    protected readonly context: LayoutContext,
  ) {
    this.isUnion = record.keyword === 'union';
    this.packBits = (record.packBytes ?? Infinity) * 8;
    this.requiredAlignBytes = record.alignBytes ?? 0;
  }

  build(fields: readonly Field[]): RecordLayout {
    const offsetsBits: number[] = [];
    for (const field of fields) {
      const type = this.context.measure(field.type);
      const { widthBits } = field;
      offsetsBits.push(
        widthBits === null ? this.placeMember(field, type) : this.placeBitField(field, type, widthBits),
      );
      this.requiredAlignBytes = Math.max(this.requiredAlignBytes, this.requiredOf(field, type));
    }
    // `aligned` on the record only raises its alignment, and no packing caps it. [aligned.c]
    const alignBytes = Math.max(this.alignBits / 8, this.record.alignBytes ?? 1);
    const sizeBytes = roundUp(this.sizeBits / 8, alignBytes);
    return {
      sizeBytes,
      alignBytes,
      preferredAlignBytes: alignBytes,
      requiredAlignBytes: this.requiredAlignBytes,
      offsetsBits,
    };
  }

  /** An `aligned` that is too small to matter asks for nothing. */
  protected requiredOf(field: Field, type: Measure): number {
    const askedBytes = field.alignBytes ?? 0;
    const matters =
      askedBytes >= type.preferredAlignBytes || field.widthBits !== null || this.isPacked(field);
    return Math.max(type.requiredAlignBytes, matters ? askedBytes : 0);
  }

  protected placeMember(field: Field, type: Measure): number {
    const alignBits = this.memberAlignBits(field, type.alignBytes);
    this.alignRecord(alignBits);
    return this.take(roundUp(this.nextBit, alignBits), type.sizeBytes * 8);
  }

  /** `aligned` beats `packed`, and `#pragma pack` beats both. [packed.c, pragma-pack.c] */
  protected memberAlignBits(field: Field, typeAlignBytes: number): number {
    const alignBytes = Math.max(this.isPacked(field) ? 1 : typeAlignBytes, field.alignBytes ?? 1);
    return Math.min(alignBytes * 8, this.packBits);
  }

  protected placeBitField(field: Field, type: Measure, widthBits: number): number {
    const isUntyped = this.context.gcc?.ignoresBitFieldTypes === true;
    const typeAlignBits = isUntyped ? 8 : type.alignBytes * 8;
    const askedBits = field.alignBytes === null ? 1 : field.alignBytes * 8;
    // An unnamed bit-field leaves the record's alignment alone, except on ARM. [unnamed-bit-fields.c]
    const alignsRecord = field.name !== null || isUntyped || this.unnamedBitFieldsAlign;

    // A zero-width bit-field ignores all packing. [zero-width.c]
    if (widthBits === 0) {
      const alignBits = Math.max(typeAlignBits, askedBits);
      if (alignsRecord) this.alignRecord(alignBits);
      return this.take(roundUp(this.nextBit, alignBits), 0);
    }

    // Under `#pragma pack` even a packed bit-field gives the record its type's alignment. [pragma-pack.c]
    const isCapped = this.packBits !== Infinity;
    const unitAlignBits = this.isPacked(field) && !isCapped ? 1 : typeAlignBits;
    if (alignsRecord) this.alignRecord(Math.min(Math.max(unitAlignBits, askedBits), this.packBits));

    // Any packing lets a bit-field straddle. [bit-fields.c]
    const mayStraddle = isCapped || isUntyped || this.isPacked(field);
    const offsetBits = this.context.gcc
      ? this.gccBitOffset(field, type, widthBits, askedBits, mayStraddle)
      : this.clangBitOffset(type, widthBits, askedBits, mayStraddle);
    return this.take(offsetBits, widthBits);
  }

  /** clang tests for straddling first, and drops an `aligned` that is above the cap. [compilers-differ.c] */
  private clangBitOffset(type: Measure, widthBits: number, askedBits: number, mayStraddle: boolean): number {
    const alignBits = Math.max(type.alignBytes * 8, askedBits);
    if (!mayStraddle && (this.nextBit % alignBits) + widthBits > type.sizeBytes * 8)
      return roundUp(this.nextBit, alignBits);
    return askedBits <= this.packBits ? roundUp(this.nextBit, askedBits) : this.nextBit;
  }

  /** gcc aligns first, as far as the cap allows, and then tests for straddling. [compilers-differ.c] */
  private gccBitOffset(
    field: Field,
    type: Measure,
    widthBits: number,
    askedBits: number,
    mayStraddle: boolean,
  ): number {
    const offsetBits = roundUp(this.nextBit, Math.min(askedBits, this.packBits));
    const integerAlignBits = this.gccIntegerAlignBits(field, widthBits, this.nextBit);
    if (integerAlignBits > 0) {
      if (field.name !== null || this.unnamedBitFieldsAlign) this.alignRecord(integerAlignBits);
      return offsetBits;
    }
    const alignBits = type.alignBytes * 8;
    const straddles = roundUp((offsetBits % alignBits) + widthBits, alignBits) > type.sizeBytes * 8;
    if (!straddles || mayStraddle) return offsetBits;
    // It counts bits from the last multiple of the largest usual alignment, and rounds only those.
    const blockBits = Math.max(this.context.target.biggestAlignBytes, this.record.alignBytes ?? 0) * 8;
    const baseBits = askedBits >= blockBits ? offsetBits : this.nextBit - (this.nextBit % blockBits);
    return baseBits + roundUp(offsetBits - baseBits, alignBits);
  }

  /**
   * gcc turns a bit-field that is as wide as some integer, and lies where that integer could, into
   * that integer. This gives its alignment, or 0. [compilers-differ.c]
   */
  protected gccIntegerAlignBits(field: Field, widthBits: number, atBit: number): number {
    if (widthBits < 8 || (widthBits & (widthBits - 1)) !== 0) return 0;
    const { scalars, biggestAlignBytes } = this.context.target;
    const alignBits = Math.min(widthBits, biggestAlignBytes * 8);
    if (atBit % alignBits !== 0 || (alignBits > 8 && this.isPacked(field))) return 0;
    const isLowered = widthBits === 64 && field.alignBytes === null;
    return Math.min(isLowered ? scalars['long long'].alignBytes * 8 : alignBits, this.packBits);
  }

  private get unnamedBitFieldsAlign(): boolean {
    const { gcc, target } = this.context;
    return gcc?.unnamedBitFieldsAlignRecord ?? target.abi.unnamedBitFieldsAlignRecord;
  }

  protected isPacked(field: Field): boolean {
    return field.isPacked || this.record.isPacked;
  }

  protected alignRecord(alignBits: number): void {
    this.alignBits = Math.max(this.alignBits, alignBits);
  }

  /** Marks the bits as used, and gives their offset back. */
  protected take(offsetBits: number, sizeBits: number): number {
    this.sizeBits = Math.max(this.sizeBits, offsetBits + sizeBits);
    if (!this.isUnion) this.nextBit = offsetBits + sizeBits;
    return offsetBits;
  }
}
