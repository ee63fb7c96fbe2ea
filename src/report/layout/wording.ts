// How offsets and sizes read, the same in tables and pictures.

import { counted } from '../wording.js';
import type { Arrangement, Span } from './report.js';

/** `12`, or `12:3` for bit 3 of byte 12. A bit-field always shows its bit. */
export function offsetText({ bitOffset }: Span, isBitField = false): string {
  return isBitField || bitOffset % 8 !== 0
    ? `${Math.floor(bitOffset / 8)}:${bitOffset % 8}`
    : `${bitOffset / 8}`;
}

/** `4` for bytes, and `3 bits`. */
export function sizeText({ bitSize }: Span, isBitField = false): string {
  return isBitField || bitSize % 8 !== 0 ? amountText(bitSize, isBitField) : `${bitSize / 8}`;
}

/** `4 bytes`, `3 bits` or `7 bytes 4 bits`. */
export function amountText(bitSize: number, isBitField = false): string {
  if (isBitField || (bitSize % 8 !== 0 && bitSize < 16)) return counted(bitSize, 'bit');
  const bytes = counted(Math.floor(bitSize / 8), 'byte');
  return bitSize % 8 === 0 ? bytes : `${bytes} ${counted(bitSize % 8, 'bit')}`;
}

export function summaryText({ size, padding }: Arrangement, align: number): string {
  const waste =
    padding === 0
      ? 'no padding'
      : `${counted(padding, 'byte')} of padding (${Math.round((100 * padding) / size) || '<1'}%)`;
  return `${counted(size, 'byte')}, aligned to ${align}, ${waste}`;
}
