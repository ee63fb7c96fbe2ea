import { describe, expect, it } from 'vitest';
import { parseCompilerFlags } from '../../src/project/compiler-flags.js';
import { dialectOf, hostTarget, targetOf } from '../../src/project/options.js';
import { detectToolchain } from '../../src/project/toolchain/detect.js';
import { TARGETS } from '../../src/target/targets.js';
import { findTool, runTool } from '../support/tools.js';

const parse = (line: string) => parseCompilerFlags(line.split(' '));

describe("the compilers' flags", () => {
  it.each([
    ['-Ia -I b', { includes: ['a', 'b'] }],
    ['-DX=1 -U X -D Y', { macros: [{ define: 'X=1' }, { undefine: 'X' }, { define: 'Y' }] }],
    ['-isystem a -isystemb -iquote c', { systemIncludes: ['a', 'b'], quoteIncludes: ['c'] }],
    ['-idirafter a -include b.h', { afterIncludes: ['a'], forcedIncludes: ['b.h'] }],
    ['-std=c99 --std=gnu11', { std: 'gnu11' }],
    ['-fstrict-flex-arrays', { strictFlexArrays: 3 }],
    ['-fstrict-flex-arrays=1', { strictFlexArrays: 1 }],
    ['--strict-flex-arrays 2', { strictFlexArrays: 2 }],
    ['-funsigned-char -fsigned-char -fwrapv', { unsignedChar: false, signedWraps: true }],
    ['-Wp,-U_X,-D_X=3', { macros: [{ undefine: '_X' }, { define: '_X=3' }] }],
  ])('reads %s', (line, options) => {
    expect(parse(line)).toMatchObject({ options, rest: [] });
  });

  it('leaves other words, and all that follows --', () => {
    const { rest, targets } = parse('size --target a x.c -stdlib=libc++ --target=b -- -Ix');
    expect(rest).toEqual(['size', 'x.c', '-stdlib=libc++', '--', '-Ix']);
    expect(targets).toEqual(['a', 'b']);
  });

  it.each([
    ['c90', 1989, false],
    ['gnu99', 1999, true],
    ['iso9899:2011', 2011, false],
    ['gnu2x', 2023, true],
  ])('knows the standard %s', (std, standardYear, gnu) => {
    expect(dialectOf({ std }, hostTarget())).toMatchObject({ standardYear, gnu });
  });

  it('changes the target', () => {
    const target = targetOf({ target: 'x86_64-linux-gnu', m32: true, unsignedChar: true });
    expect(target).toMatchObject({ triple: 'i686-linux-gnu', charIsSigned: false });
  });
});

describe("the machine's headers", () => {
  const gcc = process.platform === 'linux' ? findTool('gcc') : null;

  it.skipIf(!gcc)('are those that gcc finds', () => {
    const included = runTool(gcc!, ['-M', '-xc', '-'], '#include <stdio.h>\n').match(/\/\S+\.h/g)!;
    const folders = detectToolchain({}, hostTarget()).folders;
    expect(included.filter((path) => !folders.some((folder) => path.startsWith(folder)))).toEqual([]);
  });

  it('never serve a foreign target', () => {
    const own = [hostTarget().triple, hostTarget().narrowTriple];
    const foreign = TARGETS.filter(({ triple }) => !own.includes(triple.replace('-musl', '-gnu')));
    expect(foreign.flatMap((target) => detectToolchain({}, target).folders)).toEqual([]);
  });
});
