// SARIF's `primaryLocationLineHash`, the one fingerprint that GitHub reads. Its upload action works this out
// for results that lack it, and warns if one differs, so ours is the same number: a polynomial over the
// first 100 characters from the start of the line, blanks aside, and which of the lines with that hash it is.

const WINDOW_CHARACTERS = 100;
const BASE = 37n;
const END_OF_FILE = '\uffff';

export function lineHasher(bytes: Uint8Array): (line: number) => string | null {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const packed = text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + END_OF_FILE;
  const starts = [0, ...[...packed.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const counts = new Map<string, number>();
  const lines = starts.map((start) => {
    const window = packed.slice(start, start + WINDOW_CHARACTERS);
    return { window, ordinal: counts.set(window, (counts.get(window) ?? 0) + 1).get(window) };
  });
  return (line) => {
    if (line < 1 || line > lines.length) return null;
    const { window, ordinal } = lines[line - 1];
    let hash = 0n;
    for (let at = 0; at < WINDOW_CHARACTERS; at++)
      hash = BigInt.asUintN(64, hash * BASE + BigInt(window.charCodeAt(at) || 0));
    return `${hash.toString(16)}:${ordinal}`;
  };
}
