// Splits preprocessed C into tokens. It shares nothing with our lexer, so it can judge that lexer's output.

const TOKEN = new RegExp(
  [
    String.raw`(?:u8|[uUL])?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`,
    String.raw`\.?\d(?:[eEpP][+-]|[\w.$])*`,
    String.raw`(?:[\w$\x80-\uffff]|\\[uU])+`,
    String.raw`%:%:|\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=|\S`,
  ].join('|'),
  'g',
);

export function cTokens(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** The surroundings of the first difference, or null if there is none. */
export function firstDifference(ours: readonly string[], theirs: readonly string[]) {
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  if (at === ours.length && at === theirs.length) return null;
  const around = (tokens: readonly string[]) => tokens.slice(Math.max(0, at - 8), at + 8).join(' ');
  return `ours: ${around(ours)}\n  theirs: ${around(theirs)}`;
}
