// Each library's rows, against what builds with it did.

import { expect, it } from 'vitest';
import { CHECKED_FUNCTIONS } from '../../src/models/checked-functions.js';
import { PROBES, RECORDED_GUARDS, SHAPES, programOf } from './guards.js';
import { checker, recorded } from './support.js';

it.each(recorded(RECORDED_GUARDS))(
  'holds each function to what $toolchain does',
  ({ toolchain, answers }) => {
    const [compiler, libc] = toolchain.split('+');
    const { calls } = checker(programOf(PROBES), `--compiler ${compiler} --libc ${libc}`)(2);
    const stops = (holder: string) =>
      calls.some(
        ({ within, fortify }) => within === holder && ['aborts', 'checks'].includes(fortify.outcome),
      );
    const present = answers.filter(([name, scope]) => scope !== 'absent' && CHECKED_FUNCTIONS.has(name));
    expect(
      present.map(([name]) => `${name} ${SHAPES.find((shape) => stops(`${name}_${shape}`)) ?? '-'}`),
    ).toEqual(present.map((cells) => cells.join(' ')));
  },
);
