#include <stddef.h>

void by_distance_to_end(char *to, size_t size, size_t count);
void by_distance_from_start(char *to, size_t size, size_t count);

void clear(size_t count) {
  char line[10];
  by_distance_to_end(line, sizeof line, count); // not-safe
  by_distance_from_start(line, sizeof line, count); // not-safe
  by_distance_to_end(line, sizeof line, 10); // safe
}
