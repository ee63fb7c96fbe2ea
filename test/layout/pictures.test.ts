import { describe, expect, it } from 'vitest';
import { byteMap } from '../../src/report/layout/byte-map.js';
import { describeLayouts } from '../../src/report/layout/describe.js';
import { renderHtml } from '../../src/report/layout/html.js';
import { renderSvg } from '../../src/report/layout/svg.js';
import { DEFAULT_TARGET } from '../../src/target/targets.js';
import { chromium, withPage } from '../support/browser.js';
import { unitFromText } from '../support/units.js';
import { generateRecords } from './support/generator.js';

const SOURCE = `
struct status { short code; int ready : 1, failed : 1; };
struct page { char kind; long id; char a_rather_long_name; char text[3975]; double sum; };
struct stamp { int kind; long long when; int flags; };
struct message { union { int number; char bytes[20]; }; short length; char data[]; };
`;

function reports(text: string, targets = ['x86_64'], path = 'test.c') {
  return describeLayouts(
    targets.map((target) => unitFromText(text, { target, path })),
    { reorder: true },
  );
}

describe('byte maps', () => {
  it('fold the rows of a large member', () => {
    const [huge] = reports('struct huge { int n; char text[1 << 30]; int end; };');
    expect(byteMap(huge, 16).rows.map(({ rows }) => rows)).toEqual([1, 2 ** 26 - 1, 1]);
  });

  it('show every bit of a record, and in each row exactly what lies there', () => {
    for (const report of reports(generateRecords(3, 200, DEFAULT_TARGET, 'gcc'))) {
      const { rows, rowBits } = byteMap(report, 8);
      const items = [...new Set(rows.flatMap((row) => row.items))];
      const at = (among: typeof items, bit: number) =>
        among.filter(({ bitOffset, bitSize }) => bitOffset <= bit && bit < bitOffset + bitSize).length;
      const wrong = [];
      for (let bit = 0; bit < report.size * 8; bit++) {
        const row = rows.findLast(({ startBit }) => startBit <= bit)!;
        if (
          bit >= row.startBit + row.rows * rowBits ||
          at(items, bit) === 0 ||
          at([...row.items], bit) !== at(items, bit)
        )
          wrong.push(bit);
      }
      expect(wrong, report.name).toEqual([]);
    }
  });
});

describe.skipIf(!chromium)('in Chromium', () => {
  it('the picture is well-formed, names every member, and no text overlaps or leaves it', async () => {
    const svg = renderSvg(reports(SOURCE));
    await withPage(svg, async ({ page, problems }) => {
      expect(
        await page.evaluate(
          (text) => new DOMParser().parseFromString(text, 'image/svg+xml').documentElement.tagName,
          svg,
        ),
      ).toBe('svg');
      const frame = (await page.locator('svg').boundingBox())!;
      const boxes = await page.$$eval('text', (texts) =>
        texts.map((text) => ({ ...text.getBoundingClientRect().toJSON(), text: text.textContent })),
      );
      const shown = boxes.map(({ text }) => text).join(' ');
      for (const word of [
        'ready',
        'failed',
        'a_rather_long_name',
        'bytes',
        'lines 1–62',
        'data[] starts at byte 22',
        'unused',
      ])
        expect(shown).toContain(word);
      expect(
        boxes.filter(
          ({ left, right, bottom }) =>
            left < frame.x || right > frame.x + frame.width || bottom > frame.y + frame.height,
        ),
      ).toEqual([]);
      const overlap = (a, b) =>
        a !== b && a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
      expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
      expect(problems).toEqual([]);
    });
  });

  it('the page filters, sorts, follows the colour scheme, and keeps a file name as text', async () => {
    const path = '<img src=x onerror=alert(1)>.c';
    await withPage(
      renderHtml(reports(SOURCE, ['x86_64', 'i686'], path), path),
      async ({ page, problems }) => {
        const shown = () => page.locator('section:not([hidden]) h2 code').allTextContents();
        expect(await page.textContent('h1')).toBe(`Layouts of ${path}`);
        expect(await shown()).toEqual(['struct status', 'struct page', 'struct stamp', 'struct message']);

        await page.selectOption('#sort', 'size');
        expect((await shown())[0]).toBe('struct page');
        await page.fill('#filter', 'WHEN');
        expect(await shown()).toEqual(['struct stamp']);
        expect(await page.textContent('section:not([hidden]) tr:has(mark) th')).toContain('long long when');
        await page.selectOption('#target', 'i686-linux-gnu');
        expect(
          await page.locator('section:not([hidden]) figure:not([hidden]) figcaption').allTextContents(),
        ).toEqual(['16 bytes, aligned to 4, no padding i686-linux-gnu']);

        const ink = () => page.$eval('text.name', (text) => getComputedStyle(text).fill);
        const light = await ink();
        await page.emulateMedia({ colorScheme: 'dark' });
        expect(await ink()).not.toBe(light);
        await page.setViewportSize({ width: 380, height: 700 });
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);
        expect(problems).toEqual([]);
      },
    );
  });
});
