// The state of `#pragma pack` and `#pragma ms_struct`, and its history, by which layouts look it up.

import type { Position } from '../source/diagnostic.js';
import { type Gap, Timeline } from './output.js';
import type { Packing } from './tokens.js';

const ALIGNMENTS = [0, 1, 2, 4, 8, 16];

/** Headers such as `pshpack1.h` and `packed_end.h`, whose purpose is to change the packing. */
const PACKING_HEADER =
  /(?<![a-z])(psh|push|pop|begin|end)?pack(ed|ing)?[_-]?(push|pop|begin|start|end|on|off)?\d*\.h/i;

/** What may have changed the packing at a token unseen. Any other header is taken to leave it as it found it. */
export function unknownPacking({ tokens, values }: Timeline<Gap>, token: number): string | null {
  let cause: string | null = null;
  let lastHeader: string | null = null;
  for (const [index, { kind, name }] of values.entries()) {
    if (tokens[index] > token) {
      if (kind === 'pop') return lastHeader ?? cause;
    } else if (kind === 'pack') return name;
    else if (kind === 'pop') cause = lastHeader = null;
    else if (kind === 'header') {
      lastHeader = name;
      if (PACKING_HEADER.test(name)) cause = /pop|end|off/i.test(name) ? null : name;
    }
  }
  return cause;
}

export class PackState {
  readonly history = new Timeline<Packing>();
  packBytes: number | null = null;
  msStruct = false;
  /** The last pragma that changed `packBytes`, until a warning has named it. */
  lastChange: (Position & { readonly text: string }) | null = null;
  private readonly stack: { readonly label: string | null; readonly packBytes: number | null }[] = [];

  constructor() {
    this.takeEffect(0);
  }

  get isEmpty(): boolean {
    return this.stack.length === 0;
  }

  takeEffect(token: number): void {
    this.history.add(token, { packBytes: this.packBytes, msStruct: this.msStruct });
  }

  /** Obeys the words between the parentheses of `#pragma pack`, or gives the reason that it does not. */
  obey(words: readonly (string | number)[], isGcc: boolean): string | null {
    const [action, ...rest] = typeof words[0] === 'string' ? words : ['', ...words];
    const numbers = rest.filter((word) => typeof word === 'number');
    const labels = rest.filter((word) => typeof word === 'string');
    if (action === 'show') return null;
    if (action !== '' && action !== 'push' && action !== 'pop')
      return `'${action}' is not push, pop or a number`;
    if (numbers.length > 1 || labels.length > (action === '' ? 0 : 1)) return 'it has too many arguments';
    if (numbers.length > 0 && !ALIGNMENTS.includes(numbers[0]))
      return 'the alignment must be 1, 2, 4, 8 or 16';
    if (action === 'pop' && numbers.length > 0 && isGcc) return 'gcc takes no alignment after pop';
    if (action === 'pop' && this.stack.length === 0 && numbers.length === 0) return 'nothing was pushed';

    if (action === 'push') this.stack.push({ label: labels[0] ?? null, packBytes: this.packBytes });
    if (action === 'pop') this.pop(labels[0] ?? null, isGcc);
    if (action === '' || numbers.length > 0) this.packBytes = numbers[0] || null;
    return null;
  }

  /** For a label that was never pushed, gcc pops one entry and clang none. */
  private pop(label: string | null, isGcc: boolean): void {
    const labelled = label === null ? -1 : this.stack.findLastIndex((entry) => entry.label === label);
    if (this.stack.length === 0 || (labelled < 0 && label !== null && !isGcc)) return;
    this.packBytes = this.stack.splice(labelled)[0].packBytes;
  }
}
