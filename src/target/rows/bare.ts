// Microcontrollers and WebAssembly, which have no operating system.

import type { GccPort, Target } from '../target.js';
import {
  ARM,
  ARM_EABI,
  CLANG_ONLY,
  GCC,
  ILP32,
  NARROW,
  RISCV,
  scalar,
  SIGNED_INT,
  SYSTEM_V,
} from './common.js';

const GCC_NEWLIB: GccPort = { ...GCC, fastRanks: ['int', 'int', 'int'], int32Rank: 'long' };
const GCC_SIXTEEN_BITS: GccPort = { ...GCC_NEWLIB, fastRanks: ['int', 'int', 'long'], floats: [] };

/** 16-bit `int` and pointers, and no type aligned beyond `alignBytes`. */
function sixteenBits(
  alignBytes: number,
  doubleBytes: number,
): Omit<Target, 'triple' | 'telltales' | 'macros' | 'gcc'> {
  const sizes = {
    ...ILP32,
    int: scalar(2),
    pointer: scalar(2),
    double: scalar(doubleBytes),
    'long double': scalar(doubleBytes),
  };
  const scalars = Object.fromEntries(
    Object.entries(sizes).map(([name, { sizeBytes }]) => [
      name,
      scalar(sizeBytes, Math.min(sizeBytes, alignBytes)),
    ]),
  ) as Target['scalars'];
  return {
    ...NARROW,
    system: 'none',
    defaultCompiler: 'gcc',
    scalars,
    longDouble: doubleBytes === 4 ? 'binary32' : 'binary64',
    wint: SIGNED_INT,
    biggestAlignBytes: alignBytes,
    cacheLineBytes: 32,
    lockFreeBytes: 0,
    vaList: { ...scalars.pointer, shape: 'pointer' },
    abi: { ...SYSTEM_V, atomicBytes: 0, wideBitIntAlignBytes: alignBytes },
  };
}

export const BARE_TARGETS: readonly Target[] = [
  {
    ...ARM,
    triple: 'arm-none-eabi',
    system: 'none',
    defaultCompiler: 'clang',
    wint: SIGNED_INT,
    lockFreeBytes: 0,
    gcc: { ...GCC_NEWLIB, shortEnums: true, floats: [] },
    telltales: '__ARM_EABI__',
    macros: {
      both: `__ELF__ ${ARM_EABI} __ARM_PCS __SOFTFP__`,
      gcc: '__ARM_ARCH=4 __ARM_ARCH_4T__ __USES_INITFINI__',
      clang: '__ARM_ARCH=5 __ARM_ARCH_5TE__ __arm',
    },
  },
  {
    ...NARROW,
    triple: 'riscv32-unknown-elf',
    system: 'none',
    defaultCompiler: 'clang',
    charIsSigned: false,
    lockFreeBytes: 4,
    gcc: GCC_NEWLIB,
    telltales: '__riscv __riscv_float_abi_soft',
    macros: { both: `__ELF__ ${RISCV} __riscv_xlen=32 __riscv_float_abi_soft` },
  },
  {
    ...NARROW,
    triple: 'xtensa-unknown-elf',
    system: 'none',
    defaultCompiler: 'gcc',
    scalars: ARM.scalars,
    longDouble: 'binary64',
    charIsSigned: false,
    cacheLineBytes: 32,
    lockFreeBytes: 4,
    vaList: { ...scalar(12, 4), shape: 'struct' },
    abi: { ...SYSTEM_V, atomicBytes: 4, unnamedBitFieldsAlignRecord: true },
    gcc: { ...GCC_NEWLIB, floats: [], wcharRank: 'short', unnamedBitFieldsAlignRecord: false },
    telltales: '__xtensa__',
    macros: { both: '__ELF__ __xtensa__ __XTENSA__ __XTENSA_EL__', clang: '__BIGGEST_ALIGNMENT__=4' },
  },
  {
    ...sixteenBits(1, 4),
    triple: 'avr',
    int16Rank: 'int',
    gcc: { ...GCC_SIXTEEN_BITS, fastRanks: ['char', 'int', 'long'], ignoresBitFieldTypes: true },
    telltales: '__AVR__',
    macros: { both: '__ELF__ AVR __AVR __AVR__' },
  },
  {
    ...sixteenBits(2, 8),
    triple: 'msp430-unknown-elf',
    charIsSigned: false,
    clangBiggestAlignBytes: 16,
    gcc: GCC_SIXTEEN_BITS,
    telltales: '__MSP430__',
    macros: { both: '__ELF__ MSP430 __MSP430__' },
  },
  {
    ...NARROW,
    ...CLANG_ONLY,
    triple: 'wasm32-unknown-unknown',
    system: 'none',
    sizeRank: 'long',
    wint: SIGNED_INT,
    hasInt128: true,
    abi: { ...SYSTEM_V, atomicBytes: 8 },
    telltales: '__wasm32__',
    macros: { both: '__wasm __wasm__ __wasm32 __wasm32__ __FLOAT128__' },
  },
];
