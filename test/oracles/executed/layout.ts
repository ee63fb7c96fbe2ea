// Sets generated C one statement to a line, so that a line names one call.

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*|\s+|[\w$]+|./g;
/** The brace of an initialiser or a type, which opens no block. */
const BEFORE_INLINE_BRACE = /(=|\b(struct|union|enum)( [\w$]+)?|= \([^()]*\)) ?$/;

/** The lines of each top-level item. */
export function layOut(text: string) {
  const items: string[][] = [];
  let [lines, line, blockDepth, inlineDepth] = [[] as string[], '', 0, 0];
  const endLine = () => {
    if (line.trim()) lines.push('  '.repeat(blockDepth) + line.trim());
    line = '';
  };
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '}' && inlineDepth === 0) {
      endLine();
      blockDepth--;
    }
    const isInline = inlineDepth > 0 || (token === '{' && BEFORE_INLINE_BRACE.test(line));
    line += token.trim() ? token : line.endsWith(' ') ? '' : ' ';
    if (token === '(' || (token === '{' && isInline)) inlineDepth++;
    else if (token === ')' || (token === '}' && isInline)) inlineDepth--;
    else if (!isInline && /^[;{}#]/.test(token)) {
      endLine();
      if (token === '{') blockDepth++;
      if (blockDepth > 0) continue;
      items.push(lines);
      lines = [];
    }
  }
  return items;
}
