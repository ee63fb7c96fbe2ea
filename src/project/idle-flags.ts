// The compilers' flags that change no answer of ours. They are accepted, so that a whole CFLAGS can be
// pasted in. No pattern begins with two dashes unless it is spelled out, so a misspelt option of our own is
// still an error.

const IDLE_FLAG = new RegExp(
  `^-(${[
    /[cSEwsvHP]|pipe|pedantic(-errors)?|pg|-coverage|save-temps(=\w+)?|no-canonical-prefixes/,
    /g(\d|gdb\d?|z(=.+)?|[a-z]{3}[\w=-]*)?/,
    /W[\w=,+./:@%-]*/,
    /f[a-zA-Z][\w+-]+(=.*)?|m[a-z\d][\w.+-]+(=.*)?/,
    /M[MDPG]?|MMD|M[FTQ].+|o\S+\.o/,
    /-?specs=.+|-param=.+|-(config|gcc-toolchain|gcc-install-dir)=.+|Q[a-z-]+/,
    /[lLB].+|shared|static(-[\w+]+)?|rdynamic|(no-)?pie|nostdlib|nostartfiles|nodefaultlibs|(std|rt|unwind)lib=.+/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

/** Each is followed by a value, which could be mistaken for a flag of ours or for a path. */
export const IDLE_FLAG_WITH_VALUE = /^-(MF|MT|MQ|Xlinker|Xassembler|mllvm|include-pch|-param|arch|specs|z)$/;

/** These change layouts, and are not modelled. */
export const UNMODELLED_FLAG =
  /^(-fpack-struct|-mx32$|-m16$|-malign-double|-mlong-double-|-mms-bitfields|[-/]Zp)/;

/** Our own options with one dash too few, which would pass for `-f…` or `-m…`. */
const NEAR_MISS = /^-(format|fortify|fail-on|fix|follow)\b/;

export function isIdleFlag(word: string): boolean {
  return word.startsWith('-') && IDLE_FLAG.test(word) && !UNMODELLED_FLAG.test(word) && !NEAR_MISS.test(word);
}
