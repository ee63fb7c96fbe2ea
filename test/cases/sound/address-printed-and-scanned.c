#include <stdio.h>
#include <string.h>

void round_trip(void) {
  char line[8], shown[32];
  size_t count = 8;
  void *back;
  snprintf(shown, sizeof shown, "%p", (void *)&count);
  sscanf(shown, "%p", &back);
  *(size_t *)back = 99;
  memset(line, 0, count); // not-safe
}
