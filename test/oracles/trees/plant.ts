// Plants a certain overflow at the start of a function. Functions are found by their layout in the text, so
// that the choice owes nothing to what objsize can read.

export const PLANTED_NAME = 'planted_room';
const FAULT = ` { char ${PLANTED_NAME}[4]; memcpy(${PLANTED_NAME}, "overflowing", 12); }`;
const COMMENT_OR_QUOTE = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)*'/g;
const DIRECTIVE_OR_BRACE = /^[ \t]*#[ \t]*(\w*)(?:.*\\\r?\n)*.*|[{}]/gm;

/** The offset just after the opening brace of each function that stands outside any `#if`. */
export function functionStarts(text: string) {
  const code = text.replace(COMMENT_OR_QUOTE, (piece) => piece.replace(/[^\n\\]/g, ' '));
  const starts: number[] = [];
  // The depth of braces at each open `#if`, from which each of its branches starts.
  const conditionals: number[] = [];
  let depth = 0;
  for (const { 0: piece, 1: directive = '', index } of code.matchAll(DIRECTIVE_OR_BRACE)) {
    if (directive.startsWith('if')) conditionals.push(depth);
    else if (directive.startsWith('el')) depth = conditionals.at(-1) ?? depth;
    else if (directive === 'endif') conditionals.pop();
    else if (piece === '}') depth--;
    else if (piece === '{' && depth++ === 0 && conditionals.length === 0) {
      const head = code
        .slice(Math.max(0, index - 300), index)
        .split(/[;}]/)
        .at(-1)!;
      if (/\)\s*$/.test(head) && !head.includes('=')) starts.push(index + 1);
    }
  }
  return starts;
}

/** Lines keep their numbers. */
export function plant(text: string, offset: number) {
  return {
    text: text.slice(0, offset) + FAULT + text.slice(offset),
    line: text.slice(0, offset).split('\n').length,
  };
}
