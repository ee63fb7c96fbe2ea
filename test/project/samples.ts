// Small programs with known findings. They declare what they call, so that they read in no time.

export const STRCPY = 'char *strcpy(char *, const char *);\n';

/** One error, at line 3, column 3. */
export function overflowing(name = 'f') {
  return `${STRCPY}void ${name}(void) { char small[4];\n  strcpy(small, "too long");\n}\n`;
}

export function fitting(name = 'f') {
  return `${STRCPY}void ${name}(void) { char large[40];\n  strcpy(large, "fits");\n}\n`;
}

/** One note. */
export function unproven(name = 'f') {
  return `${STRCPY}void ${name}(const char *from) { char some[40];\n  strcpy(some, from);\n}\n`;
}

/** Files of each kind, and a header that all include, whose call overflows in only one of them. */
export function mixedProject(count: number) {
  const files: Record<string, string> = {
    'include/shared.h': `${STRCPY}static inline void reset(void) { char word[ROOM]; strcpy(word, "seven!"); }\n`,
  };
  for (let i = 0; i < count; i++) {
    const body = [overflowing, fitting, unproven][i % 3](`f${i}`);
    files[`src/part${i % 2}/file${i}.c`] =
      `#define ROOM ${i === 4 ? 4 : 20 + i}\n#include "../../include/shared.h"\n${body}void use${i}(void) { reset(); }\n`;
  }
  return files;
}
