#include "memory.h"
#include <stdlib.h>

size_t used;

void *take(size_t size) {
  void *block = malloc(size);
  if (!block) complain(size);
  return block;
}

static void count(size_t size) { used += size; }

void *take_and_count(size_t size) {
  count(size);
  return take(size);
}
