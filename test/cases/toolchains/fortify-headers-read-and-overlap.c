/* fortify-headers measures the source of a copy, and tests memcpy for overlap. Follows fortify-headers 3.0.2. */
// flags: --compiler gcc-15 --libc fortify-headers
#include <string.h>
#include <unistd.h>

void widen(char *to, int descriptor) {
  char from[4] = "abc";
  memcpy(to, from, 8); // overflow | level 1: aborts
  write(descriptor, from, 5); // overflow | level 1: aborts
}
void shift(void) {
  static char line[32];
  memcpy(line, line + 1, 8); // error | level 1: aborts
}
