#include <stdlib.h>
#include <string.h>
#include "buffers.h"

void load(struct loaded *one) { read_all(one, sizeof *one); }

void clear(struct loaded *one, struct dropped *other) {
  memset(other->bytes, 0, other->size); // safe | assumes: capacity
  memset(one->text, 0, one->room); // not-safe
  free(other->bytes);
  memset(other->bytes, 0, other->size); // not-safe
}

char *copy(const char *from, unsigned length) {
  char *to = malloc(length + 1);
  if (to) memcpy(to, from, length); // not-safe
  return to;
}

int main(void) {
  char line[8];
  clear_and_end(line, 7); // safe
  clear_and_end(line, 8); // overflow
}
