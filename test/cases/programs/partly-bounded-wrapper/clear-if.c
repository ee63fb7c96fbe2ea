#include "clear.h"

void clear_if(char *to, size_t count, int is_wanted) {
  if (is_wanted) memset(to, 0, count);
}

void clear(char *to, unsigned count) { clear_twice(to, count); }
