#include <string.h>

void framed(const char *payload, int length) {
  char frame[16];
  int total = length;
  total += 4;
  if (length < 0 || total > 16) return;
  memcpy(frame + 4, payload, length); // not-safe
}
