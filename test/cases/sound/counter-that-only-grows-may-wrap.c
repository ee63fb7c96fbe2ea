/* A counter that wraps, or that also steps back, may end below its start. */
#include <string.h>
int goes_on(void);

void wraps(char *copy_of, unsigned char from) {
  char copy[256];
  unsigned char to = from;
  while (goes_on()) to++;
  memcpy(copy, copy_of, to - from); // not-safe
}

void steps_back(char *copy_of, int from) {
  char copy[64];
  if (from < 0 || from > 60) return;
  int to = from;
  while (to > 0 && to < 64 && goes_on()) to += goes_on() ? 1 : -1;
  memcpy(copy, copy_of, to - from); // not-safe
}
