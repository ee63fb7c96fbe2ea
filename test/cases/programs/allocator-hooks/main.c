/* What a library's user puts in place of its allocator is taken to allocate as the default does. */
#include "memory.h"

static void *tiny(size_t size) { return malloc(1); }
void replace(void) { get_elsewhere = tiny; }

void use(const char *name, int which) {
  strcpy(get(strlen(name) + 1), name); // safe | assumes: allocator
  memset(get_zeroed(3, 4), 1, 12); // safe | assumes: allocator
  memset(get_or_default(8), 0, 8); // safe | assumes: allocator
  memset(get_halved(8), 0, 8); // unproven
  memset(get_lent(8), 0, 8); // unproven
  memset(get_elsewhere(8), 0, 8); // unproven
  if (which == 1) memset(get(8), 0, 9); // overflow
  if (which == 2) memset(get_or_default(8), 0, 9); // overflow
}
