#include <stdio.h>

void unwritten(void) {
  char source[8], name[16];
  sprintf(name, "%.99s", source); // not-safe
  puts(name);
}

void read_first(void) {
  char source[8], name[16];
  if (!fgets(source, sizeof source, stdin)) return;
  sprintf(name, "%.99s", source); // safe
  puts(name);
}
