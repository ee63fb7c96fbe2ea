/* The two files call each other, so that a free is known only after several rounds. */
#include "drop.h"

void drop_quietly(char *block) { drop(block); }

void use(void) {
  char *first = malloc(8), *second = malloc(8);
  drop_first(first, second);
  memset(first, 0, 8); // not-safe
  memset(second, 0, 8); // safe
}
