import { describe, expect, it } from 'vitest';
import { DEFAULT_DIALECT, type Dialect, USUAL_VERSIONS } from '../../src/target/dialect.js';
import { predefinedMacros } from '../../src/target/macros.js';
import type { Target } from '../../src/target/target.js';
import { DEFAULT_TARGET, findTarget } from '../../src/target/targets.js';
import { runTool } from '../support/tools.js';
import { type Toolchain, TOOLCHAINS } from './support/generated.js';
import { clang, gccCommand, hasOracle } from './support/oracles.js';

/** Macros that C libraries and portable headers test or use. Where the compiler has one, we must. */
const NEEDED =
  /^(__(U?INT(\d+|MAX|PTR|_LEAST\d+|_FAST\d+)?|SIZE|PTRDIFF|W?CHAR(16|32)?|WINT|SCHAR|SHRT|LONG|LONG_LONG)_(TYPE__|MAX__|MIN__|WIDTH__|UNSIGNED__|C\(c\))|__SIZEOF_(?!I\w+128)\w+|__SIZEOF_INT128__|__(FLT|DBL|LDBL)_(MANT_DIG|DIG|MAX|MIN|EPSILON|M.._EXP)__|__STDC(_VERSION|_HOSTED)?__|__GNUC__|__GNUC_\w+_INLINE__|__STRICT_ANSI__|__clang__|_*I?LP(32|64)_*|__\w*_ENDIAN__|__BYTE_ORDER__|__ELF__|_*(linux|unix|i386|x86_64|aarch64|arm|riscv|powerpc64|s390x|wasm32|APPLE|WIN32|WIN64|MINGW64|MSC_VER)_*|__ATOMIC_(?!HLE)\w+|__USER_LABEL_PREFIX__|__BIGGEST_ALIGNMENT__)$/;

/** Versions move, and clang keeps these in its own headers or in the compiler, where ours need macros. */
const NOT_COMPARED = {
  gcc: /^__(VERSION|GNUC_MINOR|GNUC_PATCHLEVEL)__$/,
  clang:
    /^__(VERSION|clang_(version|minor|patchlevel)|FLT_EVAL_METHOD|BITINT_MAXWIDTH|(SCHAR|LONG_LONG)_WIDTH|(WCHAR|WINT)_MIN|SIG_ATOMIC_\w+)__$|^__ARM_ARCH_PROFILE|^__declspec/,
};

/** Where we know that we differ. */
const KNOWN: readonly [toolchains: RegExp, macros: RegExp][] = [
  // gcc 12 takes a lock for atomics of under 4 bytes.
  [/^riscv64-linux-gnu gcc/, /_ATOMIC_(BOOL|CHAR|CHAR16_T|SHORT)_LOCK|_SWAP_[12]$/],
  // The same number, in decimal.
  [/^aarch64-linux-gnu gcc/, /^__ARM_FP$/],
  // These ports write the same values with fewer digits.
  [/^(arm|mips|xtensa).* gcc/, /^__(FLT|DBL|LDBL)\w*_(MAX|MIN|EPSILON)__$/],
  // These depend on the model of the processor.
  [/^(arm-linux-\w+eabi |xtensa)/, /_SWAP_\d$|_LOCK_FREE$/],
  [/^(arm|mips).* gcc/, /^__(GCC_IEC_559|REGISTER_PREFIX)/],
  [/^msp430/, /^__CHAR32_TYPE__$/],
];

function meaning(macros: Map<string, string>, name: string) {
  const body = macros.get(name);
  return body === '__BYTE_ORDER__' ? macros.get(body) : body?.replace(' ## ', '##');
}

function differences(target: Target, dialect: Dialect, flags: string[], known: RegExp[] = []) {
  const [command, ...options] =
    dialect.compiler === 'gcc' ? gccCommand(target)! : [clang!, `--target=${target.triple}`, '-xc'];
  const listing = runTool(command, [...options, ...flags, '-nostdinc', '-dM', '-E', '-'], '');
  const theirs = new Map([...listing.matchAll(/#define (\S+) ?(.*)/g)].map(([, name, body]) => [name, body]));
  const ours = new Map(
    predefinedMacros(target, { ...dialect, compilerVersion: USUAL_VERSIONS[dialect.compiler] }),
  );
  // For gcc on x86 Linux we give every macro.
  const isWhole = dialect.compiler === 'gcc' && /^(x86_64|i686)-linux/.test(target.triple);
  return [...new Set([...ours.keys(), ...[...theirs.keys()].filter((name) => isWhole || NEEDED.test(name))])]
    .filter(
      (name) => !NOT_COMPARED[dialect.compiler].test(name) && !known.some((macros) => macros.test(name)),
    )
    .filter((name) => meaning(ours, name) !== meaning(theirs, name))
    .map((name) => `${name}: ${ours.get(name)}, not ${theirs.get(name)}`);
}

/** A cross gcc is an extra, compared where it is installed. The one for riscv32 is a Linux port, with Linux's macros. Debian's for AVR is gcc 5, and that for Xtensa is the ESP8266's, with its own `int32_t`. */
function isCompared({ name, target, compiler }: Toolchain) {
  if (compiler === 'clang' || /^(x86_64|i686)-linux/.test(name)) return true;
  return hasOracle(target, compiler) && !/^(riscv32|avr|xtensa)/.test(name);
}

describe('predefined macros', () => {
  for (const { name, target, compiler } of TOOLCHAINS.filter(isCompared))
    it.skipIf(!hasOracle(target, compiler))(`are those of ${name}`, () => {
      expect(
        differences(
          target,
          { ...DEFAULT_DIALECT, compiler },
          [],
          KNOWN.filter(([toolchains]) => toolchains.test(name)).map(([, macros]) => macros),
        ),
      ).toEqual([]);
    });

  for (const compiler of ['gcc', 'clang'] as const)
    it.skipIf(!hasOracle(DEFAULT_TARGET, compiler)).each([
      ['c99', 1999, false],
      ['gnu11', 2011, true],
      ['c89', 1989, false],
    ] as const)(`follow -std=%s as ${compiler} does`, (std, standardYear, gnu) => {
      expect(
        differences(DEFAULT_TARGET, { ...DEFAULT_DIALECT, compiler, standardYear, gnu }, [`-std=${std}`]),
      ).toEqual([]);
    });

  it("are clang's on a target that has no gcc", () => {
    const macros = new Map(predefinedMacros(findTarget('x86_64-pc-windows-msvc')!, DEFAULT_DIALECT));
    expect(macros.get('__SIZE_TYPE__')).toBe('long long unsigned int');
    expect(macros.has('_MSC_VER')).toBe(true);
    expect(macros.has('__GNUC__')).toBe(false);
  });
});
