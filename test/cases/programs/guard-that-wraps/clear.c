#include <string.h>

/* A count of (size_t)-1 passes each guard, so the size bounds nothing. */
void by_distance_to_end(char *to, size_t size, size_t count) {
  if (size > 1000) return;
  char *last = to + count, *end = to + size;
  if (end - last >= 0) memset(to, 0, count);
}

void by_distance_from_start(char *to, size_t size, size_t count) {
  if (size > 1000) return;
  char *last = to + count;
  if (last - to <= (long)size) memset(to, 0, count);
}
