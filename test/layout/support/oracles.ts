// Asks the compilers for layouts. An answer reads `size/alignment offset offset …`, with offsets in bits.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Unit } from '../../../src/semantics/unit.js';
import type { Compiler, Dialect } from '../../../src/target/dialect.js';
import type { Target } from '../../../src/target/target.js';
import type { Field, RecordDefinition } from '../../../src/types/type.js';
import { findTool, runTool } from '../../support/tools.js';

export const clang = findTool('clang-22');
const hostGcc = findTool('gcc-12');
const isX86Host = process.platform === 'linux' && process.arch === 'x64';

/** Debian's cross gcc cannot be installed beside `gcc-multilib`, but its `cpp-12-TRIPLE` can, and holds the compiler proper. */
function crossCompiler(triple: string, ...flags: string[]) {
  const path = `/usr/lib/gcc-cross/${triple}/12/cc1`;
  return existsSync(path) ? [path, '-quiet', ...flags] : null;
}

function driver(command: string | null, ...flags: string[]) {
  return command && spawnSync(command, ['--version']).status === 0 ? [command, '-S', '-xc', ...flags] : null;
}

/** The command that compiles C to assembly for a target, if gcc is installed for it. */
export function gccCommand({ triple }: Target) {
  if (triple === 'x86_64-linux-gnu') return isX86Host ? driver(hostGcc) : null;
  if (triple === 'i686-linux-gnu') return isX86Host ? driver(hostGcc, '-m32') : null;
  if (triple === 'avr') return driver('avr-gcc', '-std=gnu11');
  if (triple === 'xtensa-unknown-elf') return driver('xtensa-lx106-elf-gcc');
  if (triple === 'riscv32-unknown-elf')
    return crossCompiler('riscv64-linux-gnu', '-march=rv32imac', '-mabi=ilp32');
  if (triple === 'riscv64-linux-gnu') return crossCompiler(triple, '-march=rv64imafdc', '-mabi=lp64d');
  if (triple === 'arm-linux-gnueabihf')
    return crossCompiler(triple, '-march=armv7-a+fp', '-mfloat-abi=hard', '-mthumb');
  if (triple === 'arm-linux-gnueabi') return crossCompiler(triple, '-march=armv5te', '-mfloat-abi=soft');
  if (triple.startsWith('mips'))
    return crossCompiler(
      triple,
      ...(triple.includes('64') ? ['-mabi=64', '-mips64r2'] : ['-mabi=32', '-mips32r2']),
      triple.includes('el-') ? '-mel' : '-meb',
    );
  return crossCompiler(triple) ?? driver(`${triple}-gcc`);
}

export function hasOracle(target: Target, compiler: Compiler) {
  return compiler === 'clang' ? clang !== null : gccCommand(target) !== null;
}

/** How C names the record, or null if it cannot. */
export function spell(record: RecordDefinition) {
  return record.tag ? `${record.keyword} ${record.tag}` : record.typedefName;
}

/** gcc can only be asked about members that have a name, so those of anonymous records stand in for them. */
function namedMembers(
  unit: Unit,
  record: RecordDefinition,
  baseBits = 0,
): { field: Field; offsetBits: number }[] {
  return record.fields!.flatMap((field) => {
    const offsetBits = baseBits + unit.layouts.offsetBits(field);
    if (field.name) return [{ field, offsetBits }];
    return field.type.kind === 'record' ? namedMembers(unit, field.type.record, offsetBits) : [];
  });
}

export function ourAnswer(unit: Unit, record: RecordDefinition) {
  const { sizeBytes, preferredAlignBytes, offsetsBits } = unit.layouts.record(record);
  const offsets =
    unit.dialect.compiler === 'clang'
      ? offsetsBits
      : namedMembers(unit, record).map((member) => member.offsetBits);
  return [`${sizeBytes}/${preferredAlignBytes}`, ...offsets].join(' ');
}

function flags({ shortEnums }: Dialect) {
  return ['-w', ...(shortEnums ? ['-fshort-enums'] : [])];
}

/** Every layout that clang works out for the text, under the name that clang gives the record. */
export function clangDump(text: string, unit: Unit) {
  const dump = runTool(
    clang!,
    [
      `--target=${unit.target.triple}`,
      ...flags(unit.dialect),
      '-Wno-incompatible-ms-struct',
      '-fsyntax-only',
      '-Xclang',
      '-fdump-record-layouts-simple',
      '-xc',
      '-',
    ],
    text,
  );
  return [
    ...dump.matchAll(/Type: (.*)\n[^]*?Size:(\d+)[^]*?Alignment:(\d+)[^]*?FieldOffsets: \[(.*)\]/g),
  ].map(([, name, sizeBits, alignBits, offsets]) => ({
    name,
    answer: `${Number(sizeBits) / 8}/${Number(alignBits) / 8} ${offsets.replaceAll(',', '')}`.trim(),
  }));
}

function sizeProbes(records: readonly RecordDefinition[]) {
  return records.map((record, index) => `\nint size_probe_${index} = sizeof(${spell(record)});`).join('');
}

function askClang(text: string, unit: Unit, records: readonly RecordDefinition[]) {
  const answers = new Map(
    clangDump(text + sizeProbes(records), unit).map(({ name, answer }) => [name, answer]),
  );
  return records.map((record) => answers.get(spell(record)!)!);
}

/** The place of the first bit that is set in an object's assembly. */
function firstSetBit(directives: string[][], isBigEndian: boolean) {
  let offsetBits = 0;
  for (const [directive, operand] of directives) {
    const byte = Number(operand) & 0xff;
    if (directive === '.zero' || directive === '.space') offsetBits += Number(operand) * 8;
    else if (directive !== '.byte') return offsetBits;
    else if (byte === 0) offsetBits += 8;
    else return offsetBits + (isBigEndian ? Math.clz32(byte) - 24 : 31 - Math.clz32(byte & -byte));
  }
  throw new Error('no bit is set');
}

/** gcc dumps no layouts, so it compiles one constant for each number, and for each bit-field an object with only that set. */
function askGcc(text: string, unit: Unit, records: readonly RecordDefinition[]) {
  const probes: string[] = [];
  const number = (expression: string) =>
    `number_${probes.push(`const int number_${probes.length + 1} = 1 + ${expression};`)}`;
  const bit = (type: string, name: string) =>
    `bit_${probes.push(`const ${type} bit_${probes.length + 1} = { .${name} = -1 };`)}`;
  const labels = records.map((record) => {
    const type = spell(record)!;
    const offsets = namedMembers(unit, record).map(({ field }) =>
      field.widthBits === null
        ? number(`8 * __builtin_offsetof(${type}, ${field.name})`)
        : bit(type, field.name!),
    );
    return [number(`sizeof(${type})`), number(`__alignof__(${type})`), ...offsets];
  });

  const [command, ...options] = gccCommand(unit.target)!;
  const assembly = runTool(
    command,
    [...options, ...flags(unit.dialect), '-Wno-psabi', '-Wno-packed-bitfield-compat', '-o', '-', '-'],
    text + probes.join('\n'),
  );
  const values = new Map<string, number>();
  for (const [, label, data] of assembly.matchAll(/^((?:number|bit)_\d+):\n((?:\t.*\n)+)/gm)) {
    const directives = data.split('\n').map((line) => line.trim().split(/\s+/));
    values.set(
      label,
      label.startsWith('bit')
        ? firstSetBit(directives, unit.target.isBigEndian)
        : Number(directives[0][1]) - 1,
    );
  }
  return labels.map((row) =>
    row
      .map((label) => values.get(label))
      .join(' ')
      .replace(' ', '/'),
  );
}

/** The answers of the unit's compiler, for records that C can name. */
export function askCompiler(text: string, unit: Unit, records: readonly RecordDefinition[]) {
  return (unit.dialect.compiler === 'clang' ? askClang : askGcc)(text, unit, records);
}
