// The comments that say what the check must make of a line.

export const EXPECTATION =
  /\/\/ ((?:safe|overflow|member-overflow|bound-too-large|unproven|not checked|flagged|quiet|not-safe)\b.*)$/;

const isFlagged = (call) => call?.severity === 'warning' || call?.severity === 'error';
const LOOSE = {
  flagged: isFlagged,
  quiet: (call) => !isFlagged(call),
  'not-safe': (call) => call !== undefined && call.verdict !== 'safe',
};

export const isLoose = (word) => Object.hasOwn(LOOSE, word);

/** The word itself if the call meets it, and else what the call is. */
export function asExpected(word, call) {
  if (isLoose(word) ? LOOSE[word](call) : call?.verdict === word) return word;
  return call ? `${call.verdict} (${call.severity}): ${call.message}` : 'not checked';
}
