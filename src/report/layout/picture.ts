// Draws one byte map as SVG elements. Colours come from the classes in `picture-style.ts`.
// Text is monospaced, so its width is known without a browser: a name that does not fit its cell
// goes in a key under the row.

import { escapeMarkup } from '../escape.js';
import { counted } from '../wording.js';
import { type ByteMap, endOf, type Item, type MapRow } from './byte-map.js';
import { amountText, offsetText } from './wording.js';

const LEFT = 56;
const GRID_WIDTH = 704;
const RIGHT = 100;
export const PICTURE_WIDTH = LEFT + GRID_WIDTH + RIGHT;

const RULER_HEIGHT = 20;
const LANE_HEIGHT = 40;
const THIN_LANE_HEIGHT = 26;
const SHARED_ROW_GAP = 5;
const KEY_HEIGHT = 18;
const CACHE_LINE_GAP = 12;
const NAME_CHARACTER_WIDTH = 7.9;
const SMALL_CHARACTER_WIDTH = 6.7;

export interface Drawing {
  readonly markup: string;
  readonly height: number;
}

export interface PictureOptions {
  readonly cacheLineBytes: number;
  /** The class that colours a member, by its path. */
  readonly colourOf: (path: string) => string;
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function svgText(x: number, y: number, classes: string, content: string): string {
  return `<text x="${round(x)}" y="${round(y)}" class="${classes}">${escapeMarkup(content)}</text>`;
}

function box(x: number, y: number, width: number, height: number, classes: string): string {
  return `<rect x="${round(x)}" y="${y}" width="${round(width)}" height="${height}" rx="3" class="${classes}"/>`;
}

function shorten(text: string, width: number, characterWidth: number): string {
  const room = Math.floor(width / characterWidth);
  return text.length <= room ? text : `${[...text].slice(0, room - 1).join('')}…`;
}

export function drawPicture(map: ByteMap, options: PictureOptions): Drawing {
  return new Picture(map, options).draw();
}

class Picture {
  private readonly parts: string[] = [];
  private readonly named = new Set<Item>();
  private y = RULER_HEIGHT;

  constructor(
    private readonly map: ByteMap,
    private readonly options: PictureOptions,
  ) {}

  draw(): Drawing {
    const { rows, rowBits, tails } = this.map;
    for (let bit = 0; bit < rowBits && rows.length > 0; bit += 8)
      this.parts.push(svgText(this.x(bit + 4), RULER_HEIGHT - 7, 'small faint middle', `+${bit / 8}`));
    for (const row of rows) {
      this.cacheLine(row);
      this.row(row);
    }
    for (const tail of tails) this.tail(tail);
    return { markup: this.parts.join('\n'), height: this.y };
  }

  private x(bitInRow: number): number {
    return LEFT + (GRID_WIDTH * bitInRow) / this.map.rowBits;
  }

  private cacheLine({ startBit, rows }: MapRow): void {
    const lineBits = this.options.cacheLineBytes * 8;
    const first = Math.ceil(startBit / lineBits);
    const last = Math.ceil((startBit + rows * this.map.rowBits) / lineBits) - 1;
    if (startBit === 0 || last < first) return;
    const labelX = LEFT + GRID_WIDTH + 8;
    if (rows > 1) {
      const label = first === last ? `line ${first}` : `lines ${first}–${last}`;
      this.parts.push(svgText(labelX, this.y + 17, 'small cache', 'cache'));
      this.parts.push(
        svgText(labelX, this.y + 30, 'small cache', shorten(label, RIGHT - 6, SMALL_CHARACTER_WIDTH)),
      );
      return;
    }
    const y = this.y + CACHE_LINE_GAP / 2;
    const label = `${first < 10 ? 'cache ' : ''}line ${first}`;
    this.parts.push(`<path d="M${LEFT - 6} ${y}h${GRID_WIDTH + 10}" class="boundary"/>`);
    this.parts.push(svgText(labelX, y + 4, 'small cache', shorten(label, RIGHT - 6, SMALL_CHARACTER_WIDTH)));
    this.y += CACHE_LINE_GAP;
  }

  private row(row: MapRow): void {
    const lanes = [...new Set(row.items.filter(({ overlaps }) => overlaps).map(({ lane }) => lane))].sort(
      (a, b) => a - b,
    );
    const isShared = lanes.length > 1;
    const height = isShared ? lanes.length * THIN_LANE_HEIGHT : LANE_HEIGHT;
    this.parts.push(
      svgText(
        LEFT - 8,
        this.y + height / 2 + 4,
        'small faint end',
        row.rows > 1 ? '⋮' : offsetLabel(row.startBit / 8),
      ),
    );
    for (const item of row.items.filter(({ bitSize }) => bitSize > 0)) {
      if (isShared && item.overlaps)
        this.cell(item, row, this.y + lanes.indexOf(item.lane) * THIN_LANE_HEIGHT + 1, THIN_LANE_HEIGHT - 2);
      else this.cell(item, row, this.y + 1, height - 2);
    }
    this.y += height + (isShared ? SHARED_ROW_GAP : 0);
    const endBit = row.startBit + this.map.rowBits;
    // A member that goes on may still find room for its name in the next row.
    this.key(
      row.items.filter((item) => item.member && !this.named.has(item) && endOf(item) <= endBit),
      row,
    );
  }

  private cell(item: Item, row: MapRow, top: number, height: number): void {
    const left = this.x(Math.max(item.bitOffset - row.startBit, 0)) + 1;
    const width = this.x(Math.min(endOf(item) - row.startBit, this.map.rowBits)) - 1 - left;

    const colour = item.member ? `member ${this.options.colourOf(item.path)}` : 'hole';
    const shape = box(left, top, width, height, row.rows > 1 ? `${colour} folded` : colour);

    const [name, detail] = this.labels(item, row, width - 6);
    const [centre, middle] = [left + width / 2, top + height / 2];
    const hasTwoLines = name && detail && height > THIN_LANE_HEIGHT;
    const texts = [
      name &&
        svgText(
          centre,
          middle + (hasTwoLines ? -2 : 4.5),
          name.length * NAME_CHARACTER_WIDTH > width - 6 ? 'small middle' : 'name middle',
          name,
        ),
      detail &&
        (hasTwoLines || !name) &&
        svgText(
          centre,
          middle + (hasTwoLines ? 12 : 4),
          `small middle ${item.member ? 'detail' : 'waste'}`,
          detail,
        ),
    ];
    this.parts.push(
      `<g><title>${escapeMarkup(describe(item))}</title>${shape}${texts.filter(Boolean).join('')}</g>`,
    );
  }

  /** The name and the line under it, each empty if there is no room. */
  private labels(item: Item, row: MapRow, width: number): [name: string, detail: string] {
    const fits = (text: string): boolean => text.length * SMALL_CHARACTER_WIDTH <= width;
    const { member, path } = item;
    const amount = amountText(item.bitSize, member?.bitField);
    if (row.rows > 1) {
      const more = counted((row.rows * this.map.rowBits) / 8, 'more byte');
      return [member ? shorten(path, width, NAME_CHARACTER_WIDTH) : '', more];
    }
    if (!member) {
      const shown =
        Math.min(endOf(item), row.startBit + this.map.rowBits) - Math.max(item.bitOffset, row.startBit);
      return ['', [`${amountText(shown)} unused`, amountText(shown)].find(fits) ?? ''];
    }
    const name = [path, member.name ?? path].find(fits);
    if (!name) return ['', fits('abc…') ? shorten(member.name ?? path, width, SMALL_CHARACTER_WIDTH) : ''];
    if (this.named.has(item)) return ['', name];
    this.named.add(item);
    const details = member.bitField ? [amount] : [`${member.type} · ${amount}`, member.type, amount];
    return [name, details.find(fits) ?? ''];
  }

  /** Names what had no room in its cell, from left to right. */
  private key(items: readonly Item[], row: MapRow): void {
    const right = LEFT + GRID_WIDTH;
    const entries = items.map((item) => {
      const suffix = item.member?.bitField
        ? `:${item.bitSize}`
        : item.bitSize === 0
          ? ` (empty, at ${offsetText(item)})`
          : '';
      const label = shorten(item.path + suffix, GRID_WIDTH - 30, SMALL_CHARACTER_WIDTH);
      return { item, label, width: 26 + label.length * SMALL_CHARACTER_WIDTH };
    });
    let widthLeft = entries.reduce((sum, { width }) => sum + width, 0);
    let x = LEFT + 1;
    for (const { item, label, width } of entries) {
      if (x + width > right + RIGHT / 2) [x, this.y] = [LEFT + 1, this.y + KEY_HEIGHT];
      // Under its own cell, as far as that leaves room for the rest.
      x = Math.max(x, Math.min(this.x(item.bitOffset - row.startBit) + 1, right - widthLeft));
      this.parts.push(
        box(x, this.y + 3, 10, 10, `member ${this.options.colourOf(item.path)}`) +
          svgText(x + 14, this.y + 12, 'small', label),
      );
      x += width;
      widthLeft -= width;
    }
    if (entries.length > 0) this.y += KEY_HEIGHT + 2;
  }

  private tail(item: Item): void {
    const top = this.y + 1;
    const label = `${item.member!.declaration} starts at byte ${offsetText(item)} and goes on past the end`;
    this.parts.push(
      `<g class="tail"><title>${escapeMarkup(describe(item))}</title>`,
      box(LEFT + 1, top, GRID_WIDTH - 2, LANE_HEIGHT - 2, `member ${this.options.colourOf(item.path)}`),
      `<rect x="${LEFT}" y="${top - 1}" width="${GRID_WIDTH}" height="${LANE_HEIGHT}" class="fade"/>`,
      svgText(LEFT + 12, top + 23, 'name', `${shorten(label, GRID_WIDTH - 50, NAME_CHARACTER_WIDTH)} →`),
      '</g>',
    );
    this.y += LANE_HEIGHT;
  }
}

/** The margin has room for seven characters. */
function offsetLabel(offsetBytes: number): string {
  return offsetBytes < 1e7 ? `${offsetBytes}` : `…${`${offsetBytes}`.slice(-6)}`;
}

function describe(item: Item): string {
  const { member } = item;
  return `${member?.declaration ?? 'padding'}: ${amountText(item.bitSize, member?.bitField)} at ${offsetText(item, member?.bitField)}`;
}
