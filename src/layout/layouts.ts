// Sizes, alignments and offsets for one target and compiler. Each record is laid out once.

import type { Dialect } from '../target/dialect.js';
import { gccPort, type Target } from '../target/target.js';
import type { Field, RecordDefinition, Type } from '../types/type.js';
import { alignAsGccInteger } from './gcc-integer-records.js';
import type { LayoutContext, RecordLayout } from './measure.js';
import { ClangMsStructBuilder, GccMsStructBuilder } from './ms-struct.js';
import { MsvcBuilder } from './msvc.js';
import { SystemVBuilder } from './system-v.js';
import { TypeMeasurer } from './type-measurer.js';

export type { RecordLayout } from './measure.js';

export class Layouts {
  private readonly records = new Map<RecordDefinition, RecordLayout>();
  private readonly context: LayoutContext;

  constructor(target: Target, dialect: Dialect) {
    this.context = new TypeMeasurer(target, gccPort(target, dialect), (definition) =>
      this.record(definition),
    );
  }

  /** Null if the type is incomplete, unknown or of variable length. `void` and functions are 1, as in GNU C. */
  sizeOf(type: Type): number | null {
    return hasConstantSize(type) ? this.context.measure(type).sizeBytes : null;
  }

  /** `_Alignof`. gcc caps it for large vectors, though it aligns them in full. [vectors.c] */
  alignOf(type: Type): number {
    const { alignBytes, requiredAlignBytes } = this.context.measure(type);
    const isCapped = this.context.gcc !== null && requiredAlignBytes === 0;
    return isCapped ? Math.min(alignBytes, this.context.target.biggestAlignBytes) : alignBytes;
  }

  /** `__alignof__`. */
  preferredAlignOf(type: Type): number {
    return this.context.measure(type).preferredAlignBytes;
  }

  /** An incomplete record is laid out as an empty one. With an `unknownLayout`, the figures are stand-ins. */
  record(definition: RecordDefinition): RecordLayout {
    if (definition.fields === null) return this.arrange(definition, []);
    return this.records.get(definition) ?? this.layOutInsideFirst(definition);
  }

  /** A stand-in where `unknownInOffset` names a cause. */
  offsetBits(field: Field): number {
    return this.record(field.owner).offsetsBits[field.index];
  }

  /** The width of a bit-field, or else the size of the member's type. A flexible array has none. */
  sizeBits(field: Field): number {
    return field.widthBits ?? this.context.measure(field.type).sizeBytes * 8;
  }

  /** The layout that a record would have with these members, in this order. It is not kept. */
  arrange(definition: RecordDefinition, fields: readonly Field[]): RecordLayout {
    const { context } = this;
    const { records } = context.target.abi;
    if (records === 'msvc') return new MsvcBuilder(definition, context).build(fields);
    const asked = context.gcc?.knowsMsStruct === false ? null : definition.msStruct;
    const MsStructBuilder = context.gcc ? GccMsStructBuilder : ClangMsStructBuilder;
    const Builder = (asked ?? records === 'ms-struct') ? MsStructBuilder : SystemVBuilder;
    const layout = new Builder(definition, context).build(fields);
    return context.gcc ? alignAsGccInteger(layout, definition, context) : layout;
  }

  /** With a stack of its own, so that no depth of nesting overflows the engine's. */
  private layOutInsideFirst(outermost: RecordDefinition): RecordLayout {
    const stack = [{ definition: outermost, next: 0 }];
    for (;;) {
      const top = stack[stack.length - 1];
      const fields = top.definition.fields ?? [];
      let inner: RecordDefinition | null = null;
      while (inner === null && top.next < fields.length) inner = this.pendingRecord(fields[top.next++].type);
      if (inner) {
        stack.push({ definition: inner, next: 0 });
        continue;
      }
      const layout = this.arrange(top.definition, fields);
      this.records.set(top.definition, layout);
      if (stack.length === 1) return layout;
      stack.pop();
    }
  }

  private pendingRecord(type: Type): RecordDefinition | null {
    while (type.kind === 'array') type = type.element;
    return type.kind === 'record' && type.record.fields && !this.records.has(type.record)
      ? type.record
      : null;
  }
}

function hasConstantSize(type: Type): boolean {
  for (; type.kind === 'array'; type = type.element) if (type.length === null) return false;
  if (type.kind !== 'record') return type.kind !== 'unknown';
  return type.record.fields !== null && !type.record.hasRuntimeSize && !type.record.unknownLayout;
}
