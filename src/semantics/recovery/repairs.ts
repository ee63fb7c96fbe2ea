// Reports the syntax errors that the parser has read past.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Failure } from '../../syntax/errors.js';
import type { Context } from '../context.js';

export function reportFailure(cx: Context, failure: Failure): void {
  const diagnostic = cx.diagnostic('error', failure.code, failure.message, failure);
  // C++ is the one thing said of a file, however many errors came before.
  if (failure.code === 'c++') cx.diagnostics.push(diagnostic);
  cx.reportLoss(diagnostic);
}

/** An error that was mended by taking a word for a type or a macro is reported once for that word. Gives the marks. */
export function reportRepairs(cx: Context): TokenRange[] {
  return cx.parser.takeRepairs().flatMap(({ failure, marks }) => {
    const words = marks.flatMap(({ role, start, end }) => {
      if (role === '@macro' || role === '@loop') return cx.parser.isName(cx.spelling(start)) ? [start] : [];
      const isAmongStrings =
        role === '@value' && [start, end - 1].some((token) => cx.text(token).endsWith('"'));
      const tokens = isAmongStrings ? Array.from({ length: end - start }, (_, index) => start + index) : [];
      return tokens.filter((token) => cx.parser.isName(cx.spelling(token)));
    });
    if (words.length === 0 || words.filter((token) => cx.isNews(token)).length > 0)
      reportFailure(cx, failure);
    return marks;
  });
}
