// The size and alignment of every kind of type. Records are asked of `Layouts`, which keeps them.
// A name in brackets is the file in `test/layout/rules/` that shows the rule.

import type { GccPort, Scalar, Target } from '../target/target.js';
import {
  type ArrayType,
  Qualifier,
  type RecordDefinition,
  type Type,
  type VectorType,
} from '../types/type.js';
import { type LayoutContext, type Measure, roundUp } from './measure.js';

function measured(
  sizeBytes: number,
  alignBytes: number,
  preferredAlignBytes = alignBytes,
  requiredAlignBytes = 0,
): Measure {
  return { sizeBytes, alignBytes, preferredAlignBytes, requiredAlignBytes };
}

function powerOfTwoFrom(value: number): number {
  return 2 ** Math.ceil(Math.log2(value));
}

const ONE_BYTE = measured(1, 1);

export class TypeMeasurer implements LayoutContext {
  private readonly scalars = new Map<Scalar, Measure>();

  constructor(
    readonly target: Target,
    readonly gcc: GccPort | null,
    private readonly layOut: (definition: RecordDefinition) => Measure,
  ) {}

  measure(type: Type): Measure {
    const plain = this.plain(type);
    const isAtomic = (type.qualifiers & Qualifier.Atomic) !== 0;
    if (type.alignBytes === null) return isAtomic ? this.atomic(plain) : plain;
    // Of `_Atomic` and a typedef's `aligned`, the one that came last decides. [atomic.c]
    if ((type.aliasQualifiers ?? 0) & Qualifier.Atomic)
      return this.realigned(type, this.atomic(plain), type.alignBytes);
    const realigned = this.realigned(type, plain, type.alignBytes);
    return isAtomic ? this.atomic(realigned) : realigned;
  }

  private plain(type: Type): Measure {
    const { scalars } = this.target;
    switch (type.kind) {
      case 'integer':
        return type.rank === '_BitInt' ? this.bitInt(type.widthBits) : this.scalar(scalars[type.rank]);
      case 'float':
        return this.scalar(scalars[type.name]);
      case 'pointer':
        return this.scalar(scalars.pointer);
      case 'array':
        return this.array(type);
      case 'record':
        return this.record(type.record);
      case 'complex': {
        const part = this.plain(type.element);
        return measured(part.sizeBytes * 2, part.alignBytes, part.preferredAlignBytes);
      }
      case 'vector':
        return this.vector(type);
      case 'unknown':
      case 'void':
      case 'function':
        return ONE_BYTE;
    }
  }

  private scalar(scalar: Scalar): Measure {
    let measure = this.scalars.get(scalar);
    if (!measure) {
      measure = measured(scalar.sizeBytes, scalar.alignBytes, scalar.preferredAlignBytes);
      this.scalars.set(scalar, measure);
    }
    return measure;
  }

  /** `aligned` on a typedef sets the alignment, up or down, and leaves the size. [aligned.c] */
  private realigned(type: Type, plain: Measure, alignBytes: number): Measure {
    while (type.kind === 'array') type = type.element;
    const innerBytes = type.kind === 'record' ? this.layOut(type.record).requiredAlignBytes : 0;
    return measured(plain.sizeBytes, alignBytes, alignBytes, Math.max(alignBytes, innerBytes));
  }

  /** `aligned` on a record makes all of its alignment required, not only as much as it names. [packed.c] */
  private record(definition: RecordDefinition): Measure {
    const layout = this.layOut(definition);
    const { sizeBytes, alignBytes, preferredAlignBytes } = layout;
    return definition.alignBytes === null
      ? layout
      : measured(sizeBytes, alignBytes, preferredAlignBytes, alignBytes);
  }

  /** `[]` takes no room. gcc does not raise the alignment of an array for its atomic elements. [atomic.c] */
  private array(type: ArrayType): Measure {
    const element = this.measure(type.element);
    if (this.gcc && type.element.qualifiers & Qualifier.Atomic) {
      const { preferredAlignBytes } = this.measure({ ...type.element, qualifiers: 0 });
      return measured(
        element.sizeBytes * (type.length ?? 0),
        preferredAlignBytes,
        preferredAlignBytes,
        element.requiredAlignBytes,
      );
    }
    const sizeBytes = element.sizeBytes * (type.length ?? 0);
    return measured(sizeBytes, element.alignBytes, element.preferredAlignBytes, element.requiredAlignBytes);
  }

  /** Like the narrowest standard integer that holds it, or else a row of words. [bit-int.c] */
  private bitInt(widthBits: number): Measure {
    const { scalars, abi } = this.target;
    const holder = [scalars.char, scalars.short, scalars.int, scalars['long long']].find(
      ({ sizeBytes }) => sizeBytes * 8 >= widthBits,
    );
    if (holder) return measured(holder.sizeBytes, holder.alignBytes);
    return measured(roundUp(widthBits / 8, abi.wideBitIntAlignBytes), abi.wideBitIntAlignBytes);
  }

  /** Where a member of `long long` is less aligned than the type, gcc lowers a vector of integers of that size too. [vectors.c] */
  private vector(type: VectorType): Measure {
    const sizeBytes = powerOfTwoFrom(this.plain(type.element).sizeBytes * type.length);
    const longLong = this.target.scalars['long long'];
    if (this.gcc && sizeBytes === 8 && type.element.kind === 'integer' && longLong.preferredAlignBytes)
      return this.scalar(longLong);
    return measured(sizeBytes, Math.min(sizeBytes, this.target.abi.vectorAlignBytes));
  }

  /** clang pads a small atomic type to a power of two. gcc only aligns those that are one. [atomic.c] */
  private atomic(value: Measure): Measure {
    const { sizeBytes, requiredAlignBytes } = value;
    const paddedBytes = powerOfTwoFrom(Math.max(sizeBytes, 1));
    if (!this.gcc)
      return sizeBytes <= this.target.abi.atomicBytes
        ? measured(paddedBytes, paddedBytes)
        : measured(sizeBytes, value.alignBytes);
    const wordBytes =
      paddedBytes === sizeBytes && sizeBytes <= 16 ? Math.min(sizeBytes, this.target.biggestAlignBytes) : 1;
    const alignBytes = Math.max(value.preferredAlignBytes, wordBytes);
    return measured(sizeBytes, alignBytes, alignBytes, requiredAlignBytes);
  }
}
