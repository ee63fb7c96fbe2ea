// Made-up C for the rows that need a program of a chosen size.

export const EVERYDAY_FILE = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct seat { char guest[10]; int row; };

int main(int argc, char **argv) {
  struct seat *seat = malloc(sizeof *seat);
  if (!seat || argc < 2 || strlen(argv[1]) >= sizeof seat->guest) return 1;
  strcpy(seat->guest, argv[1]);
  return puts(seat->guest) < 0;
}
`;

function repeated(count: number, line: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => line(i)).join('\n');
}

export interface Growth {
  readonly what: string;
  readonly command: string;
  /** The smaller of the two sizes. */
  readonly count: number;
  readonly program: (count: number) => string;
}

export const GROWTHS: readonly Growth[] = [
  {
    what: 'functions',
    command: 'check',
    count: 2000,
    program: (count) => `#include <string.h>
${repeated(count, (i) => `void f${i}(const char *s) { char b[${16 + (i % 9)}]; if (strlen(s) < sizeof b) strcpy(b, s); }`)}`,
  },
  {
    what: 'statements in one function',
    command: 'check',
    count: 500,
    program: (count) => `#include <string.h>
void f(int *pick) {
${repeated(count, (i) => `  char b${i}[16], *p${i} = b${i}; if (pick[${i}]) p${i} += 4; strcpy(p${i}, "fits");`)}
}`,
  },
  {
    what: 'members of one struct',
    command: 'layout',
    count: 5000,
    program: (count) => `struct wide {
${repeated(count, (i) => `  ${['char', 'double', 'short', 'int'][i % 4]} m${i};`)}
};`,
  },
];
