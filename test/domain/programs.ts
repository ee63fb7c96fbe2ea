// A tiny language of integers, one pointer and two buffers, with its concrete meaning. It lets the domains be
// tested on long chains of operations, joins and widenings with no C in between.

import fc from 'fast-check';
import type { Operator } from '../../src/domain/integers/operators.js';
import { CONCRETE, OPERATORS, upTo } from './concrete.js';

/** Variables have 8 bits. The first two are inputs. */
export const IS_SIGNED = [false, true, false, true];
export const BUFFER_BYTES = 6;

/** A variable's number, or a constant. */
export type Operand = number | bigint;
export interface Test {
  left: number;
  relation: '<' | '==' | '>';
  right: Operand;
}
export type Step =
  | { kind: 'operate'; to: number; operator: Operator; left: Operand; right: Operand }
  | { kind: 'minimum'; to: number; left: Operand; right: Operand }
  | { kind: 'load' | 'measure'; to: number }
  | { kind: 'point'; buffer: number; offset: bigint }
  | { kind: 'move' | 'store'; value: Operand }
  | { kind: 'fill'; count: Operand; isZero: boolean }
  /** Copies the start of a buffer to the pointer. */
  | { kind: 'copy'; count: Operand; buffer: number }
  /** A call that is not followed: it may change the second buffer, which has escaped. */
  | { kind: 'call' }
  | { kind: 'if'; test: Test; yes: Step[]; no: Step[] }
  | { kind: 'while'; test: Test; body: Step[] };

const variable = fc.nat(IS_SIGNED.length - 1);
const buffer = fc.nat(1);
const operand = fc.oneof(variable, fc.constantFrom(0n, 1n, 1n, 2n, 3n, 4n, -1n, 100n));
const test = fc.record({ left: variable, relation: fc.constantFrom('<', '==', '>'), right: operand });
const ofKind = (kinds: string[], fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ kind: fc.constantFrom(...kinds), ...fields }) as fc.Arbitrary<Step>;

const operation = (operators: Operator[]) =>
  ofKind(['operate'], {
    to: variable,
    operator: fc.constantFrom(...operators),
    left: operand,
    right: operand,
  });
const counting = fc
  .tuple(variable, operand)
  .map(([to, right]): Step => ({ kind: 'operate', to, operator: '+', left: to, right }));
export const INTEGER_STEPS = [
  operation(OPERATORS),
  operation(['+', '-']),
  counting,
  ofKind(['minimum'], { to: variable, left: operand, right: operand }),
];
export const MEMORY_STEPS = [
  counting,
  ofKind(['load', 'measure'], { to: variable }),
  ofKind(['point'], { buffer, offset: fc.bigInt(0n, 3n) }),
  ofKind(['move', 'store', 'store'], { value: operand }),
  ofKind(['fill'], { count: operand, isZero: fc.boolean() }),
  ofKind(['copy', 'copy', 'call'], { count: operand, buffer }),
];

export function programsOf(simple: fc.Arbitrary<Step>[], depth = 2): fc.Arbitrary<Step[]> {
  const inner = depth > 0 ? programsOf(simple, depth - 1) : null;
  const nested = inner
    ? [ofKind(['if'], { test, yes: inner, no: inner }), ofKind(['while'], { test, body: inner })]
    : [];
  return fc.array(fc.oneof(...simple, ...nested), { maxLength: 3 + 2 * depth });
}

export interface Run {
  variables: bigint[];
  buffers: bigint[][];
  pointer: { buffer: number; offset: number };
}

/** The first buffer begins with this string. Nothing is known of the second. */
export const FIRST_TEXT = [7, 8];
const INPUTS = [0n, 1n, 2n, 3n, 5n, 100n, 127n, 128n, 255n];
const MOST_TURNS = 60;

const wrapped = (value: bigint, isSigned: boolean) => (isSigned ? BigInt.asIntN : BigInt.asUintN)(8, value);

/** False if the run does something undefined, or does not end. */
function execute(steps: Step[], run: Run, fuel: { turns: number }): boolean {
  const valueOf = (operand: Operand) => (typeof operand === 'bigint' ? operand : run.variables[operand]);
  const holds = ({ left, relation, right }: Test) =>
    ({
      '<': valueOf(left) < valueOf(right),
      '==': valueOf(left) === valueOf(right),
      '>': valueOf(left) > valueOf(right),
    })[relation];
  const assign = (to: number, value: bigint | null | undefined) => {
    if (typeof value === 'bigint') run.variables[to] = wrapped(value, IS_SIGNED[to]);
    return typeof value === 'bigint';
  };
  return steps.every((step) => {
    const { offset } = run.pointer;
    const bytes = run.buffers[run.pointer.buffer];
    const write = (count: bigint, byteAt: (index: number) => bigint) =>
      count >= 0n &&
      offset + Number(count) <= BUFFER_BYTES &&
      bytes.splice(offset, Number(count), ...upTo(Number(count)).map(byteAt));
    switch (step.kind) {
      case 'operate': {
        const [left, right] = [step.left, step.right].map((each) =>
          wrapped(valueOf(each), IS_SIGNED[step.to]),
        );
        return assign(step.to, CONCRETE[step.operator](left, right, 8));
      }
      case 'minimum':
        return assign(step.to, valueOf(valueOf(step.left) < valueOf(step.right) ? step.left : step.right));
      case 'load':
        return assign(step.to, bytes[offset]);
      case 'measure':
        return bytes.includes(0n, offset) && assign(step.to, BigInt(bytes.indexOf(0n, offset) - offset));
      case 'point':
        return (run.pointer = { buffer: step.buffer, offset: Number(step.offset) });
      case 'move':
        run.pointer.offset += Number(valueOf(step.value));
        return run.pointer.offset >= 0 && run.pointer.offset <= BUFFER_BYTES;
      case 'store':
        return write(1n, () => wrapped(valueOf(step.value), false));
      case 'fill':
        return write(valueOf(step.count), () => (step.isZero ? 0n : 9n));
      case 'copy':
        return write(valueOf(step.count), (index) => run.buffers[step.buffer][index]);
      case 'call':
        return (run.buffers[1] = run.buffers[1].map((byte, index) => (byte === 0n && index < 4 ? 5n : 0n)));
      case 'if':
        return execute(holds(step.test) ? step.yes : step.no, run, fuel);
      case 'while':
        while (holds(step.test)) if (fuel.turns-- < 0 || !execute(step.body, run, fuel)) return false;
        return true;
    }
  });
}

/** The last state of each run that is defined, over a grid of inputs. */
export function runsOf(steps: Step[]): Run[] {
  const starts = INPUTS.flatMap((first, i) =>
    INPUTS.map((second, j): Run => ({
      variables: [first, wrapped(second, true), 0n, 0n],
      buffers: [
        upTo(BUFFER_BYTES).map((at) =>
          BigInt(at <= FIRST_TEXT.length ? (FIRST_TEXT[at] ?? 0) : (i + at) % 2),
        ),
        upTo(BUFFER_BYTES).map((at) => (at === BUFFER_BYTES - 1 || at === (i + j) % 7 ? 0n : 3n)),
      ],
      pointer: { buffer: 0, offset: 0 },
    })),
  );
  return starts.filter((run) => execute(steps, run, { turns: MOST_TURNS }));
}
