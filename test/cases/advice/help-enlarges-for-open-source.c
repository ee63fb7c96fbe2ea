/* The source has no terminator: a longer array, or snprintf, still reads past it. */
#include <stdio.h>
#include <string.h>

int main(void) {
  char tag[8], line[8];
  memset(tag, 'x', sizeof tag);
  sprintf(line, "%.99s", tag);
  return puts(line) < 0;
}
