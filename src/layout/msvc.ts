// The MSVC layout. It counts in whole units: a bit-field takes a unit of its type, and shares it
// only with types of the same size. Alignment that an attribute asks for is required: no packing
// lowers it, at any depth. A name in brackets is the file in `test/layout/rules/` that shows the rule.

import type { Field, RecordDefinition, Type } from '../types/type.js';
import { type LayoutContext, type RecordLayout, roundUp } from './measure.js';

const EMPTY_RECORD_BYTES = 4;

export class MsvcBuilder {
  private sizeBytes = 0;
  private alignBytes = 1;
  private requiredAlignBytes: number;
  /** The size of the unit that the last member lies in, or 0 if that is no bit-field with bits. */
  private unitBytes = 0;
  private freeBits = 0;
  private readonly isUnion: boolean;
  private readonly packBytes: number;

  constructor(
    record: RecordDefinition,
    private readonly context: LayoutContext,
  ) {
    this.isUnion = record.keyword === 'union';
    this.requiredAlignBytes = record.alignBytes ?? 0;
    // A `#pragma pack` above the size of a pointer does nothing. [pragma-pack.c]
    const packBytes = record.isPacked ? 1 : (record.packBytes ?? Infinity);
    this.packBytes = packBytes <= context.target.scalars.pointer.sizeBytes ? packBytes : Infinity;
  }

  build(fields: readonly Field[]): RecordLayout {
    const offsetsBits = fields.map((field) => this.place(field));
    const { requiredAlignBytes } = this;
    const alignBytes = Math.max(this.alignBytes, requiredAlignBytes);
    // An empty record still takes room. [empty.c]
    const emptyBytes = requiredAlignBytes >= EMPTY_RECORD_BYTES ? alignBytes : EMPTY_RECORD_BYTES;
    const sizeBytes = roundUp(this.sizeBytes, alignBytes) || emptyBytes;
    return { sizeBytes, alignBytes, preferredAlignBytes: alignBytes, requiredAlignBytes, offsetsBits };
  }

  private place(field: Field): number {
    const type = this.context.measure(field.type);
    const requiredBytes = Math.max(field.alignBytes ?? 0, type.requiredAlignBytes);
    const packedBytes = field.isPacked
      ? 1
      : Math.min(this.naturalAlignBytes(field.type, type.alignBytes), this.packBytes);
    // Explicit alignment beats packing. [pragma-pack.c]
    const alignBytes = Math.max(packedBytes, requiredBytes);
    if (field.widthBits !== null) return this.placeBitField(field.widthBits, type.sizeBytes, alignBytes);

    this.unitBytes = 0;
    this.requiredAlignBytes = Math.max(this.requiredAlignBytes, requiredBytes);
    return this.take(type.sizeBytes, alignBytes);
  }

  /** A typedef cannot lower a member's alignment. [aligned.c] */
  private naturalAlignBytes(type: Type, alignBytes: number): number {
    return type.alignBytes === null
      ? alignBytes
      : this.context.measure({ ...type, alignBytes: null }).alignBytes;
  }

  private placeBitField(widthBits: number, unitBytes: number, alignBytes: number): number {
    // A zero-width bit-field counts only after a non-zero one. [zero-width.c]
    if (widthBits === 0 && this.unitBytes === 0) return this.take(0, 1);
    // Only types of one size share a unit. [bit-fields.c]
    if (!this.isUnion && widthBits > 0 && unitBytes === this.unitBytes && widthBits <= this.freeBits) {
      const offsetBits = this.sizeBytes * 8 - this.freeBits;
      this.freeBits -= widthBits;
      return offsetBits;
    }
    this.unitBytes = widthBits === 0 ? 0 : unitBytes;
    this.freeBits = unitBytes * 8 - widthBits;
    // In a union a bit-field has a size but no alignment. [bit-fields.c]
    return this.isUnion ? this.take(unitBytes, 1) : this.take(this.unitBytes, alignBytes);
  }

  /** Takes the next bytes that are so aligned, and gives their offset in bits. */
  private take(sizeBytes: number, alignBytes: number): number {
    const offsetBytes = this.isUnion ? 0 : roundUp(this.sizeBytes, alignBytes);
    this.sizeBytes = Math.max(this.sizeBytes, offsetBytes + sizeBytes);
    this.alignBytes = Math.max(this.alignBytes, alignBytes);
    return offsetBytes * 8;
  }
}
