/* FreeBSD compares strncat's count by itself, and only one of fread's elements. Overlap is tested in the _chk
   function, which a constant count that fits does not reach. Follows FreeBSD's main branch. */
// flags: --compiler gcc-15 --libc freebsd
#include <stdio.h>
#include <string.h>

char line[32];

void append(void) {
  line[0] = 0;
  strncat(line, "a", 33); // safe | error | level 2: aborts | says: refuses a count
}
void load(FILE *file) {
  fread(line, 8, 5, file); // bound-too-large | level 2: passes
  fread(line, 40, 1, file); // bound-too-large | level 2: aborts
}
void shift(size_t count) {
  memcpy(line, line + 1, 8); // error | level 2: unchecked
  if (count > 1 && count < 9)
    memcpy(line, line + 1, count); // error | level 2: aborts
}
