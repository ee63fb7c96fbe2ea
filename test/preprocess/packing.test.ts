import { describe, expect, it } from 'vitest';
import { run, type Settings } from './run.js';

/** The packing after each pragma. */
function packings(pragmas: string[], settings?: Settings) {
  const { tokens } = run(
    `#define TWO 2\n${pragmas.map((each) => `#pragma pack(${each})\nx\n`).join('')}`,
    settings,
  );
  return pragmas.map((_, token) => tokens.packing(token).packBytes);
}

describe('#pragma pack', () => {
  it('sets, resets, pushes and pops', () => {
    expect(packings(['4', 'push', 'push, 1', 'pop', '2', 'pop', '', '8', '0'])).toEqual([
      4,
      4,
      1,
      4,
      2,
      4,
      null,
      8,
      null,
    ]);
  });

  it('pops back to a label', () => {
    expect(packings(['8', 'push, outer, 4', 'push, 2', 'push, inner, 1', 'pop, outer'])).toEqual([
      8, 4, 2, 1, 8,
    ]);
  });

  it('follows the compiler on macros, unknown labels and a value after pop', () => {
    const pragmas = ['push, 4', 'push, TWO', 'pop, unknown', 'pop, 1'];
    expect(packings(pragmas)).toEqual([4, 4, 4, 4]);
    expect(packings(pragmas, { dialect: { compiler: 'clang' } })).toEqual([4, 2, 2, 1]);
  });

  it('takes effect in the middle of a macro', () => {
    const { tokens } = run(
      '#define PACKED(x) _Pragma("pack(push, 1)") x _Pragma("pack(pop)")\na PACKED(b) c',
    );
    expect([0, 1, 2].map((token) => tokens.packing(token).packBytes)).toEqual([null, 1, null]);
  });

  it('has a twin in ms_struct', () => {
    const { tokens } = run('a\n#pragma ms_struct on\nb\n#pragma ms_struct off\nc');
    expect([0, 1, 2].map((token) => tokens.packing(token).msStruct)).toEqual([false, true, false]);
  });

  it('draws one warning, naming the pragma, when a header leaves it changed', () => {
    const { diagnostics } = run({
      'main.c': '#include "outer.h"',
      'outer.h': '\n#include "wire.h"',
      'wire.h': '\n\n#pragma pack(push, 1)',
    });
    expect(diagnostics).toMatchObject([
      { file: 'outer.h', line: 2, severity: 'warning', related: [{ file: 'wire.h', line: 3 }] },
    ]);
    expect(diagnostics[0].message).toContain('#pragma pack(push, 1)');
  });

  it('draws one too when a header resets what its includer had set', () => {
    const { diagnostics } = run({
      'main.c': '#pragma pack(push, 2)\n#include "a.h"',
      'a.h': '\n#pragma pack(pop)',
    });
    expect(diagnostics).toMatchObject([{ code: 'pragma-pack-leak', related: [{ file: 'a.h', line: 2 }] }]);
  });

  it('draws none for a header that restores it, or that exists to change it', () => {
    const main = '#include "tidy.h"\n#include "pshpack1.h"\n#include "poppack.h"';
    const files = {
      'tidy.h': '#pragma pack(1)\n#pragma pack()',
      'pshpack1.h': '#pragma pack(push, 1)',
      'poppack.h': '#pragma pack(pop)',
    };
    expect(run({ ...files, 'main.c': main }).diagnostics).toEqual([]);
  });
});
