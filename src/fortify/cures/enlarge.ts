// Cures that give the destination more room: a longer array, or a larger allocation.

import { readable } from '../../source/decode.js';
import { printType } from '../../types/print.js';
import type { Cure, Spellings } from './cure.js';
import { type Definition, type Fault, type Shortfall, largestByRegion } from './fault.js';
import { asOperand } from './operands.js';
import { type WrittenFile, replacement } from './written-file.js';

/** A need above this comes from the range of a type or from a guard that is too wide, not from the data. */
const MOST_BYTES = 8192n;

/** A size that has a name keeps it, so that it still follows the name. */
function raised(size: string, more: bigint): string {
  if (/^[1-9]\d*$/.test(size)) return `${BigInt(size) + more}`;
  const sum = /^([^]*\S)\s*([-+])\s*([1-9]\d*)$/.exec(size);
  const isSum = (text: string): boolean => text.split(/\s[-+*]\s/).every((part) => asOperand(part) === part);
  if (!sum || !isSum(sum[1])) return `${isSum(size) ? size : asOperand(size)} + ${more}`;
  const rest = BigInt(sum[2] + sum[3]) + more;
  return rest === 0n ? sum[1] : `${sum[1]} ${rest < 0n ? `- ${-rest}` : `+ ${rest}`}`;
}

function longerArray(
  { unit }: Fault,
  { neededBytes, excessBytes }: Shortfall,
  { name, token, type }: Definition & { kind: 'declarator' },
  file: WrittenFile,
): Cure | null {
  const bound = file.bracketed(unit.tokens.position(token), name, '[')?.items[0];
  if (!bound || type.kind !== 'array' || type.element.kind === 'array' || excessBytes === null) return null;
  const elementBytes = BigInt(unit.layouts.sizeOf(type.element) ?? 0);
  if (elementBytes === 0n || type.element.kind === 'record') return null;
  const more = (excessBytes + elementBytes - 1n) / elementBytes;
  const length = type.length === null ? null : BigInt(type.length) + more;
  const written = file.text(bound) ? raised(file.text(bound), more) : `${length}`;
  const size = length === null || neededBytes === null ? readable(written) : length;
  return {
    description: `make ${name} ${size} ${elementBytes === 1n ? 'bytes' : 'elements'}`,
    splices: [replacement(bound, written)],
  };
}

function largerBlock(
  { unit }: Fault,
  { excessBytes, sizeBytes }: Shortfall,
  { call, record }: Definition & { kind: 'allocation' },
  file: WrittenFile,
): Cure | null {
  const { tokens, layouts, dialect } = unit;
  const allocator = tokens.text({ start: call.start, end: call.start + 1 });
  const items = file.bracketed(tokens.position(call.start), allocator, '(')?.items;
  const size = items?.findLast((item) => file.text(item) !== '1') ?? items?.at(-1);
  if (!size || excessBytes === null) return null;
  const recordBytes = record && layouts.sizeOf(record);
  // Room for this member alone would leave those behind it outside.
  const isShortOfRecord = recordBytes && sizeBytes !== null && sizeBytes + excessBytes <= recordBytes;
  const written = isShortOfRecord
    ? `sizeof(${printType(record, dialect)})`
    : raised(file.text(size), excessBytes);
  return { description: `allocate ${readable(written)} bytes`, splices: [replacement(size, written)] };
}

function enlarged(fault: Fault, shortfall: Shortfall, file: WrittenFile): Cure | null {
  const { definition, start, excessBytes } = shortfall;
  if (!definition || start === 'before' || start === 'past' || (excessBytes ?? 0n) > MOST_BYTES) return null;
  return definition.kind === 'declarator'
    ? longerArray(fault, shortfall, definition, file)
    : largerBlock(fault, shortfall, definition, file);
}

/** One cure for all the regions that fall short, as the call is cured only when each of them is. */
export function enlargingCures(fault: Fault, file: WrittenFile): Spellings {
  const cures = largestByRegion(fault).map((shortfall) => enlarged(fault, shortfall, file));
  if (cures.length === 0 || !cures.every((cure) => cure !== null)) return [];
  const description = [...new Set(cures.map((cure) => cure.description))].join(' and ');
  return [{ description, splices: cures.flatMap(({ splices }) => splices) }];
}
