// The pieces of C in which `/*`, `#` and quotes lose their meaning, as sources of regular expressions. With
// them a file is searched at native speed, without being split into tokens.

export const BLOCK_COMMENT = String.raw`/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
export const LINE_COMMENT = String.raw`//[^\n]*`;

/** A quote that is not closed takes the rest of its line, as in the `don't` of a skipped block. */
export const QUOTED = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?`;

/** GNU's `R"tag(…)tag"`, from its first quote on. */
export const RAW_STRING = String.raw`"(?<=\b(?:u8|[uUL])?R")(?<tag>[^\s()\\]{0,16})\([^]*?(?:\)\k<tag>"|$)`;

/** The quote in C23's `1'000`. */
export const DIGIT_SEPARATOR = String.raw`'(?<=\b\d[\w.']{0,200})(?=\w)`;
