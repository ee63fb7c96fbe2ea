// Turns files, however they were saved, into the bytes that a compiler would read.
//
// Those are kept as a "byte text": a string with one character for each byte. It is as quick to scan as any
// string, and the length of a literal in it is the length that the compiler stores. Only what people read,
// such as excerpts and names, is decoded further.

const NOT_ASCII = /[\x80-\uffff]/;
const SAMPLE_BYTES = 4096;
const CTRL_Z = 0x1a;

/** What Windows-1252 has at 0x80 to 0x9f, where Latin-1 has control codes. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** A file's byte text, with `\n` for every line end and no byte order mark. UTF-16 becomes UTF-8. */
export function decodeSource(bytes: Uint8Array): string {
  let text = toByteText(withoutEncodingMark(bytes));
  if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
  return withoutClosingCtrlZ(text);
}

/** A file as people read it. */
export function decodeText(bytes: Uint8Array): string {
  return readable(decodeSource(bytes));
}

/** Text has a stray control code at most; programs, images and archives are full of them. */
export function looksBinary(byteText: string): boolean {
  const sample = byteText.slice(0, SAMPLE_BYTES);
  // eslint-disable-next-line no-control-regex
  const controlCodes = sample.match(/[\0-\x08\x0e-\x1a\x1c-\x1f\x7f]/g)?.length ?? 0;
  return controlCodes > 1 && controlCodes * 25 > sample.length;
}

/** Reads a byte text as UTF-8 if it is valid as such, else as Windows-1252. */
export function readable(byteText: string): string {
  if (!NOT_ASCII.test(byteText)) return byteText;
  const decoded = utf8.decode(toBytes(byteText));
  if (!decoded.includes('\ufffd') || byteTextOf(decoded) === byteText) return decoded;
  return byteText.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

/** The UTF-8 of a text, as a byte text. */
export function byteTextOf(text: string): string {
  return NOT_ASCII.test(text) ? toByteText(new TextEncoder().encode(text)) : text;
}

export function toBytes(byteText: string): Uint8Array {
  const bytes = new Uint8Array(byteText.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = byteText.charCodeAt(at);
  return bytes;
}

function toByteText(bytes: Uint8Array): string {
  const decoded = utf8.decode(bytes);
  if (decoded.length === bytes.length && !decoded.includes('\ufffd')) return decoded;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += SAMPLE_BYTES)
    pieces.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + SAMPLE_BYTES)));
  return pieces.join('');
}

function withoutEncodingMark(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const order = utf16ByteOrder(bytes);
  if (order === null) return bytes;
  // Decoders for big-endian UTF-16 are missing from small builds of Node, so the bytes are swapped instead.
  const little = order === 'little' ? bytes : bytes.map((_, at) => bytes[at ^ 1]);
  return new TextEncoder().encode(new TextDecoder('utf-16le').decode(little));
}

/** Without a mark, UTF-16 shows by the zero in every other byte of the ASCII that a C file starts with. */
function utf16ByteOrder(bytes: Uint8Array): 'little' | 'big' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  if (bytes.length < 4 || bytes.length % 2 !== 0) return null;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'little';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'big';
  return null;
}

function withoutClosingCtrlZ(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === CTRL_Z || text[end - 1] === '\n') end--;
  const mark = text.indexOf('\x1a', end);
  return mark < 0 ? text : text.slice(0, mark);
}
