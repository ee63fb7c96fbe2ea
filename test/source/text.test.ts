import { describe, expect, it } from 'vitest';
import { listComments } from '../../src/source/comments.js';
import { decodeSource, decodeText, looksBinary } from '../../src/source/decode.js';
import { SourceText } from '../../src/source/source-text.js';

describe('decoding', () => {
  it('keeps one character for each byte that a compiler would read', () => {
    expect(decodeSource(Buffer.from('é'))).toBe('\xc3\xa9');
    expect(decodeSource(Buffer.from('é', 'latin1'))).toBe('\xe9');
    expect(decodeSource(Buffer.from('\ufeffé', 'utf16le'))).toBe('\xc3\xa9');
  });

  it('reads what is not UTF-8 as Windows-1252, for people', () => {
    expect(decodeText(Buffer.from([0x93, 0xe9, 0x80, 0x94]))).toBe('“é€”');
    expect(decodeText(Buffer.from('“é\ufffd”'))).toBe('“é\ufffd”');
  });

  it('tells a binary file from text with a stray control code', () => {
    expect(looksBinary('\x7fELF\x02\x01\x01\0\0\0')).toBe(true);
    expect(looksBinary('int a;\0\f\x1b\n')).toBe(false);
  });
});

describe('a source text', () => {
  it('finds the saved line and column behind continuations and trigraphs', () => {
    const source = new SourceText('a\\\n\\  \n  b??(c\nd', true);
    expect(source.text).toBe('a  b[c\nd');
    const places = [...'ab[cd'].map((each) => source.text.indexOf(each));
    expect(places.map((at) => `${source.line(at)}:${source.column(at)}`)).toEqual([
      '1:1',
      '3:3',
      '3:4',
      '3:7',
      '4:1',
    ]);
  });

  it('clips the excerpt of a long line around its place, between characters', () => {
    const source = new SourceText(
      decodeSource(Buffer.from(`${'€'.repeat(999)}here${'€'.repeat(999)}`)),
      false,
    );
    const at = source.text.indexOf('here');
    const { text, column, length } = source.excerpt(at, at + 4);
    expect(text).toMatch(/^…€{1,60}here€{1,60}…$/);
    expect([text.slice(column - 1, column - 1 + length), source.column(at)]).toEqual(['here', 1000]);
  });
});

describe('listComments', () => {
  it('finds real comments, and none in literals', () => {
    const text = `char *é = "// no", c = '"'; // one\r\n  /* two\r\n*/ n = 1'000; /* três */ R"(/* no */)"`;
    expect(listComments(Buffer.from(text))).toEqual([
      { text: 'one', line: 1, column: 29, endLine: 1, isAlone: false },
      { text: 'two', line: 2, column: 3, endLine: 3, isAlone: true },
      { text: 'três', line: 3, column: 15, endLine: 3, isAlone: false },
    ]);
  });
});
