/* Each turn reads into a block that was grown for it, not into the first. */
#include <stdlib.h>
#include <unistd.h>

char *read_all(int descriptor, int step) {
  int used = 0, got;
  char *data = malloc(step);
  if (!data) return NULL;
  do {
    if (used > 0 && !(data = realloc(data, used + step))) return NULL;
    got = read(descriptor, data + used, step); // quiet
    used += got;
  } while (got > 0);
  return data;
}
