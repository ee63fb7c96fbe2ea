// The abstract meaning of the language of programs.ts, in the domains' own operations.

import { minimum, operate, wrap } from '../../src/domain/integers/arithmetic.js';
import { anythingBut, atLeast, atMost, exactly, rangeOfType } from '../../src/domain/integers/range.js';
import { add, constant, type Constraint, subtract, type Term, ZERO } from '../../src/domain/integers/term.js';
import { load, readBytes } from '../../src/domain/memory/access.js';
import { literalContents, runOf } from '../../src/domain/memory/contents.js';
import { Heap, type State } from '../../src/domain/memory/heap.js';
import { joinTwo } from '../../src/domain/memory/join.js';
import { store, writeBytes } from '../../src/domain/memory/store.js';
import { stringBytes } from '../../src/domain/memory/strings.js';
import { advance, mapPlaces, type Pointer, pointerTo } from '../../src/domain/memory/values.js';
import { Widening } from '../../src/domain/memory/widen.js';
import type { IntegerType, Type } from '../../src/types/type.js';
import { BUFFER_BYTES, FIRST_TEXT, IS_SIGNED, type Operand, type Step, type Test } from './programs.js';

const AT = { start: 0, end: 0 };
const integerType = (signed: boolean) =>
  ({ kind: 'integer', signed, widthBits: 8, qualifiers: 0 }) as IntegerType;
const TYPES = IS_SIGNED.map(integerType);
const BYTE = integerType(false);
const POINTER = { kind: 'pointer', pointee: BYTE, qualifiers: 0 } as Type;
const SIDES = {
  '<': [atMost(-1n), atLeast(0n)],
  '==': [exactly(0n), anythingBut(0n)],
  '>': [atLeast(1n), atMost(0n)],
};
const MOST_WIDENINGS = 30;

export const moved = (pointer: Pointer, by: Term) =>
  mapPlaces(pointer, (place) => advance(place, 'step', AT, 0, { offsetBytes: add(place.offsetBytes, by) }));

export class AbstractRun {
  readonly heap = new Heap();
  private readonly variables = TYPES.map((type, index) => this.declare(`x${index}`, 1, type));
  readonly buffers = ['first', 'second'].map((name) => this.declare(name, BUFFER_BYTES, null));
  private readonly cursor = this.declare('cursor', 8, POINTER);

  constructor(steps: Step[]) {
    const { heap } = this;
    TYPES.forEach((type, to) => this.assign(to, to < 2 ? heap.unknowns.fresh(rangeOfType(type)) : ZERO));
    writeBytes(heap, this.buffers[0], constant(FIRST_TEXT.length + 1), literalContents(FIRST_TEXT, 1));
    heap.escapeValue(this.buffers[1], AT);
    this.point(this.buffers[0]);
    this.execute(steps);
  }

  private declare(name: string, sizeBytes: number, type: Type | null) {
    const origin = { kind: 'variable', variable: { name, storage: 'automatic' } } as const;
    return pointerTo(this.heap.create(origin, AT, constant(sizeBytes), type));
  }

  valueOf(operand: Operand) {
    if (typeof operand === 'bigint') return constant(operand);
    return load(this.heap, this.variables[operand], TYPES[operand], 1n, AT) as Term;
  }

  get pointer() {
    return load(this.heap, this.cursor, POINTER, 8n, AT) as Pointer;
  }

  byteAt(pointer: Pointer) {
    return load(this.heap, pointer, BYTE, 1n, AT) as Term;
  }

  lengthAt(pointer: Pointer) {
    return stringBytes(this.heap, pointer, { unitBytes: 1, maxBytes: 1000n }, AT);
  }

  private point(pointer: Pointer) {
    store(this.heap, this.cursor, pointer, POINTER, 8n, AT);
  }

  private assign(to: number, value: Term) {
    store(this.heap, this.variables[to], wrap(this.heap, value, TYPES[to]), TYPES[to], 1n, AT);
  }

  private split({ left, relation, right }: Test) {
    const gap = subtract(this.valueOf(left), this.valueOf(right));
    return SIDES[relation].map((range) => this.heap.state.copy().assume(gap, range));
  }

  private from(state: State, steps: Step[]) {
    this.heap.state = state;
    this.execute(steps);
    return this.heap.state;
  }

  private loop(test: Test, body: Step[]) {
    const widening = new Widening(this.heap, AT, this.heap.state);
    const firstId = this.heap.unknowns.count;
    const turn = (facts: readonly Constraint[] = []) => {
      this.heap.state = widening.beginTurn();
      for (const { term, range } of facts) this.heap.state.assume(term, range);
      const [inside, exit] = this.split(test);
      return { back: this.from(inside, body), exit };
    };
    for (let count = 0; count < MOST_WIDENINGS; count++) {
      if (!widening.endTurn(turn().back)) continue;
      const { ends, lags, stops } = widening.invariants(firstId);
      return turn([...widening.narrowings(), ...stops, ...lags, ...ends]).exit;
    }
    throw new Error('the loop does not settle');
  }

  private count(operand: Operand) {
    const count = this.valueOf(operand);
    this.heap.state.assume(count, atLeast(0n));
    return count;
  }

  execute(steps: Step[]) {
    for (const step of steps) if (this.heap.state.isReachable) this.step(step);
  }

  private step(step: Step) {
    const { heap } = this;
    switch (step.kind) {
      case 'operate': {
        const type = TYPES[step.to];
        const [left, right] = [step.left, step.right].map((each) => wrap(heap, this.valueOf(each), type));
        return this.assign(step.to, operate(heap, step.operator, left, right, type, true));
      }
      case 'minimum':
        return this.assign(step.to, minimum(heap, this.valueOf(step.left), this.valueOf(step.right)));
      case 'load':
        return this.assign(step.to, this.byteAt(this.pointer));
      case 'measure':
        return this.assign(step.to, this.lengthAt(this.pointer));
      case 'point':
        return this.point(moved(this.buffers[step.buffer], constant(step.offset)));
      case 'move':
        return this.point(moved(this.pointer, this.valueOf(step.value)));
      case 'store':
        return store(heap, this.pointer, wrap(heap, this.valueOf(step.value), BYTE), BYTE, 1n, AT);
      case 'fill': {
        const count = this.count(step.count);
        return writeBytes(heap, this.pointer, count, {
          cells: [],
          runs: [runOf(ZERO, count, step.isZero ? 0 : 1)],
        });
      }
      case 'copy': {
        const count = this.count(step.count);
        return writeBytes(
          heap,
          this.pointer,
          count,
          readBytes(heap, this.buffers[step.buffer], count).contents,
        );
      }
      case 'call':
        return heap.clobber();
      case 'if': {
        const [yes, no] = this.split(step.test);
        return void (heap.state = joinTwo(heap, this.from(yes, step.yes), this.from(no, step.no)));
      }
      case 'while':
        heap.state = this.loop(step.test, step.body);
    }
  }
}
