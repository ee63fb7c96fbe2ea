/* Faults that no size decides. Recorded with gcc 15.3 and glibc 2.39. */
// flags: --compiler gcc-15 --libc glibc-2.39
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

void count(int *length) {
  char format[] = "ab%n";
  printf(format, length); // error | level 1: unchecked | level 2: aborts
}
void skip(void) {
  printf("%3$d", 1, 2, 3); // error | level 1: unchecked | level 2: aborts
}
int create(const char *path) {
  return open(path, O_CREAT | O_WRONLY); // error | level 1: aborts
}
void shift(void) {
  static char line[32];
  memcpy(line, line + 1, 8); // flagged | level 3: unchecked | says: does not check for overlap
}
void widen(char *to) {
  char from[4] = "abc";
  memcpy(to, from, 8); // overflow | level 3: unchecked | says: does not check the source
}
