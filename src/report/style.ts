// Colour for terminals. Reports name what a piece of text is, and the style decides how it looks.

const CODES = { bold: '1', dim: '2', error: '1;31', warning: '1;35', note: '1;36', good: '1;32' };

export type Style = Readonly<Record<keyof typeof CODES, (text: string) => string>>;

function styleWith(paint: (code: string, text: string) => string): Style {
  const painters = Object.entries(CODES).map(([name, code]) => [name, (text: string) => paint(code, text)]);
  return Object.fromEntries(painters) as Style;
}

export const PLAIN = styleWith((_, text) => text);
export const COLOURED = styleWith((code, text) => `\x1b[${code}m${text}\x1b[0m`);

/** The columns that text takes on a terminal, its colours aside. */
export function visibleWidth(text: string): number {
  // eslint-disable-next-line no-control-regex
  return [...text.replace(/\x1b\[[\d;]*m/g, '')].length;
}
