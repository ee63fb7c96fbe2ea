// Resolves an initializer to a flat list of values at bit offsets. Within one pair of braces, a stack of
// positions follows the members that designators and left-out braces lead into.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { gccPort } from '../../target/target.js';
import { arrayOf, unqualified } from '../../types/make.js';
import { areCompatibleUnqualified, hasRuntimeSize, isComplete } from '../../types/relations.js';
import type { ArrayType, Field, RecordType, Type, VectorType } from '../../types/type.js';
import { unknownInSize } from '../../types/unknown.js';
import { Rejection } from '../context.js';
import type { Context } from '../context.js';
import { assigned, decayed } from '../expressions/conversions.js';
import { requiredInteger } from '../expressions/evaluate.js';
import { expression, valueOf } from '../expressions/expressions.js';
import { unknownValue } from '../recovery/values.js';
import type { Expression, Initializer, InitializerEntry, Statement } from '../tree.js';
import { checkObjectSize } from './declarators.js';
import { memberPath } from './records.js';

const MAX_REPEATED_ENTRIES = 1_000_000;
/** Generated tables are mostly zeros. Past so many entries those are left to the rule that the rest is zero. */
const MAX_ENTRIES_WITH_ZEROS = 20_000;

type Aggregate = ArrayType | RecordType | VectorType;

/** A place to be initialised. */
interface Slot {
  readonly type: Type;
  readonly offsetBits: number;
  readonly widthBits: number | null;
}

/** An aggregate, and which of its members or elements is next. */
interface Position {
  readonly type: Aggregate;
  readonly offsetBits: number;
  readonly strideBytes: number;
  index: number;
}

interface Repeat {
  readonly count: number;
  readonly strideBytes: number;
}

interface Initialized {
  readonly type: Type;
  readonly initializer: Initializer;
}

/** Also gives the type, since an initializer completes an array of unknown length. */
export function readInitializer(cx: Context, type: Type, node: ast.Initializer): Initialized {
  if (type.kind !== 'array' && !isComplete(type)) cx.reject('incomplete', node, 'what is initialised', type);
  if (hasRuntimeSize(type) && type.kind === 'array' && (node.kind !== 'list' || node.items.length > 0))
    cx.reject('invalidType', node, 'a variable-length array can be initialised only with {}');
  if (type.kind !== 'array' && node.kind !== 'list')
    return { type, initializer: initializerFromValue(cx, type, valueOf(cx, node)) };
  const builder = new InitializerBuilder(cx);
  const cause = unknownInSize(type) ?? cx.unknowns.groupBetween(node.start, node.end - 1)?.name;
  const placed = cause === undefined ? builder.attempt(() => place(cx, builder, type, node)) : cause;
  return typeof placed === 'string' ? unplaced(cx, builder, type, node, placed) : placed;
}

/** Where the values go is not known, so they are only evaluated. Nor is the length that they give an array. */
function unplaced(
  cx: Context,
  builder: InitializerBuilder,
  declared: Type,
  node: ast.Initializer,
  unknownName: string,
): Initialized {
  const type =
    declared.kind === 'array' && !isComplete(declared)
      ? arrayOf(declared.element, null, { text: '', unknownName })
      : declared;
  const statements = builder.allValues(node).map((value): Statement => ({
    kind: 'expression',
    expression: unknownValue(value, unknownName, [decayed(cx, value)]),
  }));
  const { start, end } = node;
  const body = { kind: 'block', statements } as const;
  const value: Expression = {
    kind: 'statements',
    start,
    end,
    type,
    body,
    value: unknownValue(node, cx.unknowns.use(unknownName), [], type),
  };
  return {
    type,
    initializer: {
      entries: [{ offsetBits: 0, type, widthBits: null, value, repeat: null }],
      flexibleBytes: 0,
    },
  };
}

function place(cx: Context, builder: InitializerBuilder, type: Type, node: ast.Initializer): Initialized {
  builder.fill({ type, offsetBits: 0, widthBits: null }, node);
  const { entries, openLength, openElementBytes } = builder;
  if (type.kind !== 'array' || isComplete(type))
    return {
      type,
      initializer: { entries, flexibleBytes: addedBytes(cx, type, openLength * openElementBytes) },
    };
  checkObjectSize(cx, openLength * openElementBytes, node.start, 'this array');
  return { type: arrayOf(type.element, openLength), initializer: { entries, flexibleBytes: 0 } };
}

/** gcc adds all of a flexible array's elements to the struct's size. clang lets them fill its padding first. */
function addedBytes(cx: Context, type: Type, elementsBytes: number): number {
  const last = type.kind === 'record' ? type.record.fields?.at(-1) : undefined;
  if (elementsBytes === 0 || !last || gccPort(cx.target, cx.dialect)) return elementsBytes;
  return Math.max(0, cx.layouts.offsetBits(last) / 8 + elementsBytes - (cx.layouts.sizeOf(type) ?? 0));
}

export function initializerFromValue(cx: Context, type: Type, value: Expression): Initializer {
  return {
    entries: [
      { offsetBits: 0, type, widthBits: null, value: assigned(cx, value, type, 'copying'), repeat: null },
    ],
    flexibleBytes: 0,
  };
}

function isAggregate(type: Type): type is Aggregate {
  return type.kind === 'array' || type.kind === 'record' || type.kind === 'vector';
}

function isPadding({ name, widthBits }: Field): boolean {
  return name === null && widthBits !== null;
}

/** Whether the value fills an aggregate of this type whole, rather than its first member. */
function fillsWhole(type: Aggregate, value: Expression): boolean {
  if (type.kind === 'vector') return value.type.kind === 'vector';
  if (type.kind === 'record') return areCompatibleUnqualified(type, value.type);
  if (value.kind === 'compoundLiteral' && value.type.kind === 'array')
    return areCompatibleUnqualified(unqualified(type.element), unqualified(value.type.element));
  const unit = value.kind === 'string' && value.type.kind === 'array' ? value.type.element : null;
  return (
    unit?.kind === 'integer' && type.element.kind === 'integer' && unit.widthBits === type.element.widthBits
  );
}

class InitializerBuilder {
  readonly entries: InitializerEntry[] = [];
  /** The elements given to the one array that has no length, and the size of each. */
  openLength = 0;
  openElementBytes = 0;
  /** The farthest offset that has a value. Only a designator can go back below it. */
  private farthestBits = -1;
  private readonly unionMembers = new Map<string, number>();

  private hasDesignator = false;

  /** What has been typed, as that must not be done twice. Plain integers can be, and are left out. */
  private readonly typedNodes: ast.Expression[] = [];
  private readonly values: Expression[] = [];

  constructor(private readonly cx: Context) {}

  /** Gives the name to blame, if the work is rejected. The values that were typed on the way stay valid. */
  attempt(work: () => Initialized): Initialized | string {
    const { cx } = this;
    const { depth, unknowns } = cx;
    const { useCount } = unknowns;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Rejection) || cx.isAsking || error.diagnostic.code === 'limit') throw error;
      cx.depth = depth;
      if (unknowns.useCount === useCount) cx.reportLoss(error.diagnostic);
      return unknowns.usedSince(useCount) ?? 'the initializer';
    }
  }

  allValues(node: ast.Initializer): Expression[] {
    const values = new Map(this.typedNodes.map((typed, index) => [typed, this.values[index]]));
    const visit = (item: ast.Initializer | ast.Designated): void => {
      if (item.kind === 'designated') visit(item.value);
      else if (item.kind === 'list') item.items.forEach(visit);
      else if (!values.has(item)) values.set(item, expression(this.cx, item));
    };
    visit(node);
    return [...values.values()];
  }

  private typed(node: ast.Expression): Expression {
    const value = expression(this.cx, node);
    if (node.kind === 'number' && value.kind === 'integer') return value;
    this.typedNodes.push(node);
    this.values.push(value);
    return value;
  }

  fill(slot: Slot, node: ast.Initializer): void {
    if (node.kind !== 'list') return this.store(slot, this.typed(node));
    this.cx.descend(node.start);
    this.clear(slot, node);
    if (isAggregate(slot.type)) this.fillAggregate(slot, slot.type, node);
    else if (node.items[0]?.kind === 'designated') this.cx.reject('badDesignator', node, slot.type);
    else if (node.items.length > 0) this.fill(slot, node.items[0]);
    this.cx.depth--;
  }

  private fillAggregate(slot: Slot, type: Aggregate, list: ast.InitializerList): void {
    const stack = [this.positionIn(type, slot.offsetBits)];
    for (let index = 0; index < list.items.length; index++) {
      const item = list.items[index];
      const node = item.kind === 'designated' ? item.value : item;
      const value = node.kind === 'list' ? null : this.typed(node);
      // An unknown macro may stand for any number of values, or for a whole struct.
      if (value?.type.kind === 'unknown' && (item === node || type.kind !== 'record'))
        this.cx.giveUp(node, value.type.name);
      // A string may stand in braces of its own.
      if (index === 0 && item === node && value?.kind === 'string' && fillsWhole(type, value))
        return this.store(slot, value);
      const repeats = item.kind === 'designated' ? this.designate(stack, item.designators, node) : null;
      const first = this.entries.length;
      const target = this.nextSlot(stack, value);
      // A value with no place left is never evaluated.
      if (target === null) continue;
      if (value) this.store(target, value);
      else this.fill(target, node);
      if (repeats) for (const repeat of repeats) this.repeat(first, repeat, node);
      this.advance(stack[stack.length - 1]);
    }
  }

  /** The next place that takes `value`, or braces if it is null. Null once the outermost aggregate is full. */
  private nextSlot(stack: Position[], value: Expression | null): Slot | null {
    for (;;) {
      const top = stack[stack.length - 1];
      const slot = this.slotAt(top);
      if (slot === null) {
        if (stack.length === 1) return null;
        stack.pop();
        this.advance(stack[stack.length - 1]);
      } else if (value === null || !isAggregate(slot.type) || fillsWhole(slot.type, value)) return slot;
      else if (value.type.kind === 'unknown') this.cx.giveUp(value, value.type.name);
      else if (this.cx.layouts.sizeOf(slot.type) !== 0)
        stack.push(this.positionIn(slot.type, slot.offsetBits));
      else {
        // gcc spends a value on an empty aggregate.
        this.advance(top);
        return null;
      }
    }
  }

  private positionIn(type: Aggregate, offsetBits: number): Position {
    return {
      type,
      offsetBits,
      strideBytes: type.kind === 'record' ? 0 : (this.cx.layouts.sizeOf(type.element) ?? 0),
      index: 0,
    };
  }

  private slotAt(position: Position): Slot | null {
    const { type, offsetBits, strideBytes } = position;
    if (type.kind !== 'record') {
      if (type.length === null) this.noteOpenLength(position.index + 1, strideBytes);
      else if (position.index >= type.length) return null;
      return {
        type: type.element,
        offsetBits: offsetBits + position.index * strideBytes * 8,
        widthBits: null,
      };
    }
    const fields = type.record.fields ?? [];
    while (position.index < fields.length && isPadding(fields[position.index])) position.index++;
    if (position.index >= fields.length) return null;
    const field = fields[position.index];
    return {
      type: field.type,
      offsetBits: offsetBits + this.cx.layouts.offsetBits(field),
      widthBits: field.widthBits,
    };
  }

  private advance(position: Position): void {
    const isUnion = position.type.kind === 'record' && position.type.record.keyword === 'union';
    position.index = isUnion ? Infinity : position.index + 1;
  }

  private noteOpenLength(length: number, elementBytes: number): void {
    this.openLength = Math.max(this.openLength, length);
    this.openElementBytes = elementBytes;
  }

  /** Points the stack at the designated place, or at the last of a range. Gives the ranges, innermost first. */
  private designate(stack: Position[], designators: readonly ast.Designator[], place: TokenRange): Repeat[] {
    const repeats: Repeat[] = [];
    this.hasDesignator = true;
    stack.length = 1;
    designators.forEach((designator, index) => {
      const top = index === 0 ? stack[0] : this.enter(stack, place);
      if (designator.kind === 'field') return this.designateField(stack, top, designator.name, place);
      const first = requiredInteger(this.cx, designator.first, 'an index in a designator').value;
      const last = designator.last
        ? requiredInteger(this.cx, designator.last, 'an index in a designator').value
        : first;
      if (top.type.kind === 'record' || first < 0n || last < first || last >= (top.type.length ?? Infinity))
        this.cx.reject('badDesignator', designator.first, top.type);
      top.index = Number(last);
      if (last > first) repeats.unshift({ count: Number(last - first) + 1, strideBytes: top.strideBytes });
    });
    return repeats;
  }

  private designateField(stack: Position[], start: Position, name: number, place: TokenRange): void {
    if (start.type.kind !== 'record') return this.cx.reject('badDesignator', name, start.type);
    memberPath(this.cx, start.type, name).forEach((field, step) => {
      const position = step === 0 ? start : this.enter(stack, place);
      position.index = field.index;
      if (field.owner.keyword !== 'union') return;
      // Choosing another member of a union discards what the last one was given.
      const key = `${position.offsetBits} ${field.owner.token}`;
      if ((this.unionMembers.get(key) ?? 0) !== field.index)
        this.clear({ ...position, widthBits: null }, place);
      this.unionMembers.set(key, field.index);
    });
  }

  private enter(stack: Position[], place: TokenRange): Position {
    const top = stack[stack.length - 1];
    const slot = this.slotAt(top);
    if (!slot || !isAggregate(slot.type))
      return this.cx.reject('badDesignator', place, slot?.type ?? top.type);
    stack.push(this.positionIn(slot.type, slot.offsetBits));
    return stack[stack.length - 1];
  }

  /** The entries from `first` on were made for a range's last element. Makes them stand for all of it. */
  private repeat(first: number, repeat: Repeat, place: TokenRange): void {
    const { count, strideBytes } = repeat;
    for (const entry of this.entries.splice(first)) {
      const offsetBits = entry.offsetBits - (count - 1) * strideBytes * 8;
      if (!entry.repeat) this.entries.push({ ...entry, offsetBits, repeat });
      else if (this.entries.length + count > MAX_REPEATED_ENTRIES)
        this.cx.reject('tooManyEntries', place, MAX_REPEATED_ENTRIES);
      else
        for (let copy = 0; copy < count; copy++)
          this.entries.push({ ...entry, offsetBits: offsetBits + copy * strideBytes * 8 });
    }
  }

  private store(slot: Slot, value: Expression): void {
    const { type, offsetBits, widthBits } = slot;
    if (type.kind !== 'array')
      return this.add(
        offsetBits,
        type,
        widthBits,
        assigned(this.cx, decayed(this.cx, value), type, 'copying'),
      );
    if (!fillsWhole(type, value) || value.type.kind !== 'array')
      return this.cx.reject('notConvertible', value, value.type, type);
    const length = type.length ?? value.type.length ?? 0;
    if (type.length === null) this.noteOpenLength(length, this.cx.layouts.sizeOf(type.element) ?? 0);
    if (value.kind !== 'compoundLiteral')
      return this.add(offsetBits, type.length === null ? arrayOf(type.element, length) : type, null, value);
    for (const entry of value.initializer.entries)
      this.entries.push({ ...entry, offsetBits: offsetBits + entry.offsetBits });
  }

  /** Braces start their place afresh. If it may hold earlier values, an empty string zeroes it. */
  private clear({ type, offsetBits, widthBits }: Slot, { start, end }: TokenRange): void {
    if (offsetBits > this.farthestBits || widthBits !== null) return;
    const { char } = this.cx.types;
    const sizeBytes = this.cx.layouts.sizeOf(type);
    if (sizeBytes)
      this.add(offsetBits, arrayOf(char, sizeBytes), null, {
        kind: 'string',
        start,
        end,
        type: arrayOf(char, 1),
        units: [],
      });
  }

  private add(offsetBits: number, type: Type, widthBits: number | null, value: Expression): void {
    const isSpared =
      this.entries.length >= MAX_ENTRIES_WITH_ZEROS &&
      !this.hasDesignator &&
      value.kind === 'integer' &&
      value.value === 0n;
    if (!isSpared) this.entries.push({ offsetBits, type, widthBits, value, repeat: null });
    const lastBits = isAggregate(type)
      ? offsetBits + (this.cx.layouts.sizeOf(type) ?? 0) * 8 - 1
      : offsetBits;
    if (lastBits > this.farthestBits) this.farthestBits = lastBits;
  }
}
