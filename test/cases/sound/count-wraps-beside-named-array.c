/* Nobody vouches that the count is the length of this source. */
#include <stdlib.h>
#include <string.h>

extern char payload[];

void keep(size_t size) {
  char *copy = malloc(size + 1);
  if (copy) memcpy(copy, payload, size); // not-safe
}
