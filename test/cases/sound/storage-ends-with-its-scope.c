#include <alloca.h>
#include <stdio.h>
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

static char *scratch(size_t size) { return alloca(size); }

void from_finished_frame(void) {
  memset(scratch(8), 0, 8); // not-safe
}

void moved_by_getline(void) {
  size_t size = 8;
  char *line = malloc(size), *first = line;
  getline(&line, &size, stdin);
  memset(first, 0, 8); // not-safe
}
