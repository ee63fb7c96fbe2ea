#include <stdlib.h>
#include <string.h>

static void release(char **block) { free(*block); }

void cleaned_up(void) {
  char *block = malloc(8);
  {
    __attribute__((cleanup(release))) char *owner = block;
    memset(owner, 0, 0);
  }
  memset(block, 0, 8); // not-safe
}

void literal(int wanted) {
  char outer[8], *to = outer;
  if (wanted) to = (char[8]){0};
  memset(to, 0, 8); // not-safe
  to = (char[8]){0};
  memset(to, 0, 8); // safe
}
