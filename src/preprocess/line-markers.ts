// `#line`, and the line markers of preprocessed files: `# 12 "stdio.h" 1 3`. After the name, 1 enters a file,
// 2 returns to one, and 3 marks a system header.

import { readable } from '../source/decode.js';
import type { Context } from './context.js';
import { MESSAGES } from './messages.js';
import type { Section } from './outline.js';
import type { Place } from './output.js';
import type { Token } from './token.js';

export class LineMarkers {
  /** How deep in included files the markers say that we are. */
  private depth = 0;

  constructor(private readonly context: Context) {}

  obey(section: Section, tokens: readonly Token[]): void {
    const { context } = this;
    const { place } = context;
    const [number = '', literal, ...flags] = tokens.map(({ id }) => context.spellings.text(id));
    if (!/^\d[\d']*$/.test(number) || (literal !== undefined && !/^".*"$/.test(literal)))
      return context.report(
        section.hash,
        MESSAGES.expected('a line number and perhaps a "FILE"', 'after #line'),
      );
    const file = literal === undefined ? place.file : fileName(literal);
    const nextLine = Math.min(Number(number.replaceAll("'", '')), 2 ** 31);
    context.moveTo({
      ...place,
      file,
      spelledFile: literal === undefined ? place.spelledFile : file,
      lineShift: nextLine - place.source.line(section.end) - 1,
      ...(section.directive === '' && this.standing(file, flags)),
    });
  }

  private standing(file: string, flags: readonly string[]): Pick<Place, 'isSystem' | 'isMain'> {
    const { place, including } = this.context;
    const step = flags.includes('1') ? 1 : flags.includes('2') ? -1 : 0;
    this.depth = Math.max(0, this.depth + step);
    // Within a file, gcc puts `3 4` around the tokens of a system macro, and those are still the user's code.
    const staysPut = step === 0 && file === place.file && (this.depth === 0 || flags.join() !== '3');
    const isSystem = staysPut ? place.isSystem : flags.includes('3');
    return { isSystem, isMain: including.length === 1 && this.depth === 0 && !isSystem };
  }
}

function fileName(literal: string): string {
  const unescape = (_: string, octal?: string, other?: string): string =>
    other ?? String.fromCharCode(parseInt(octal!, 8) & 0xff);
  return readable(literal.slice(1, -1).replace(/\\(?:([0-7]{1,3})|(["\\]))/g, unescape));
}
