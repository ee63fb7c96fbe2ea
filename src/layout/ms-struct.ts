// `ms_struct`, which is MinGW's default: MSVC's bit-field units under System V's rules for attributes.
// A bit-field takes a whole unit of its type, and shares it only with types of the same size.
// gcc and clang each imitate MSVC in their own way. [ms-struct.c]

import { type Field, Qualifier, type Type } from '../types/type.js';
import { type Measure, roundUp } from './measure.js';
import { SystemVBuilder } from './system-v.js';

abstract class UnitBuilder extends SystemVBuilder {
  /** The size of the unit that ends at `nextBit`, or 0 if the last member opened none. */
  protected unitBits = 0;
  protected freeBits = 0;

  protected fitsUnit(type: Measure, widthBits: number): boolean {
    return this.unitBits === type.sizeBytes * 8 && widthBits <= this.freeBits;
  }

  protected takeFromUnit(widthBits: number): number {
    const offsetBits = this.nextBit - this.freeBits;
    this.freeBits -= widthBits;
    return offsetBits;
  }

  protected openUnit(offsetBits: number, type: Measure, widthBits: number): number {
    this.unitBits = widthBits === 0 ? 0 : type.sizeBytes * 8;
    this.freeBits = this.unitBits - widthBits;
    return this.take(offsetBits, this.unitBits);
  }

  protected closeUnit(): void {
    this.unitBits = this.freeBits = 0;
  }
}

export class ClangMsStructBuilder extends UnitBuilder {
  protected override placeMember(field: Field, type: Measure): number {
    this.closeUnit();
    return super.placeMember(field, {
      ...type,
      alignBytes: Math.max(type.alignBytes, this.scalarBytes(field.type)),
    });
  }

  /** A plain number aligns to its size, whatever the target or a typedef says, except in a flexible array. */
  private scalarBytes(type: Type): number {
    if (type.kind === 'array' && type.length === null) return 1;
    while (type.kind === 'array') type = type.element;
    const isPlain =
      type.kind === 'float' || (type.kind === 'integer' && !type.enumeration && type.rank !== '_BitInt');
    const sizeBytes =
      isPlain && !(type.qualifiers & Qualifier.Atomic) ? this.context.measure(type).sizeBytes : 1;
    return (sizeBytes & (sizeBytes - 1)) === 0 ? sizeBytes : 1;
  }

  /** `packed` does nothing to a bit-field, and one in a union aligns nothing. */
  protected override placeBitField(field: Field, type: Measure, widthBits: number): number {
    if (this.isUnion) return this.take(0, widthBits === 0 ? 8 : type.sizeBytes * 8);
    const isIgnored = widthBits === 0 && this.unitBits === 0;
    const wantedBits = Math.max(isIgnored ? 1 : type.sizeBytes, field.alignBytes ?? 1) * 8;
    const alignBits = widthBits === 0 ? wantedBits : Math.min(wantedBits, this.packBits);
    this.alignRecord(alignBits);
    const fits = this.fitsUnit(type, widthBits);
    if (fits && widthBits > 0) return this.takeFromUnit(widthBits);
    return this.openUnit(
      roundUp(fits ? this.nextBit - this.freeBits : this.nextBit, alignBits),
      type,
      widthBits,
    );
  }
}

export class GccMsStructBuilder extends UnitBuilder {
  protected override placeMember(field: Field, type: Measure): number {
    const typeAlignBits = this.typeAlignBits(field, type);
    const alignBits = this.memberAlignBits(field, type.alignBytes);
    this.alignRecord(Math.max(typeAlignBits, alignBits));
    const offsetBits = roundUp(this.afterUnit(alignBits), typeAlignBits);
    this.closeUnit();
    return this.take(offsetBits, type.sizeBytes * 8);
  }

  protected override placeBitField(field: Field, type: Measure, widthBits: number): number {
    const askedBits = Math.min((field.alignBytes ?? 0) * 8 || 1, this.packBits);
    // A zero-width bit-field counts only after a non-zero one.
    const counts = widthBits === 0 ? this.unitBits > 0 : !this.isPacked(field);
    if (counts) {
      const naturalBits = Math.min(type.preferredAlignBytes * 8, this.packBits);
      const integerBits = this.gccIntegerAlignBits(field, widthBits, this.nextBit - this.freeBits);
      this.alignRecord(Math.max(naturalBits, askedBits, integerBits));
    }
    if (this.isUnion) return this.take(0, widthBits);
    if (widthBits > 0 && this.fitsUnit(type, widthBits)) return this.takeFromUnit(widthBits);

    // A unit follows one of the same size with no gap.
    const startsRun = this.unitBits === 0 ? widthBits > 0 : this.unitBits !== type.sizeBytes * 8;
    const offsetBits = roundUp(this.afterUnit(askedBits), startsRun ? this.typeAlignBits(field, type) : 1);
    return this.openUnit(offsetBits, type, widthBits);
  }

  protected override requiredOf(field: Field, type: Measure): number {
    return field.widthBits === null ? super.requiredOf(field, type) : (field.alignBytes ?? 0);
  }

  private typeAlignBits(field: Field, type: Measure): number {
    return Math.min(this.isPacked(field) ? 8 : type.preferredAlignBytes * 8, this.packBits);
  }

  /** gcc asks whether the last bit in use is aligned, not whether the end of its unit is. */
  private afterUnit(alignBits: number): number {
    return (this.nextBit - this.freeBits) % alignBits === 0 ? this.nextBit : roundUp(this.nextBit, alignBits);
  }
}
