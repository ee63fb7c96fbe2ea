#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "buffers.h"

void start(struct loaded *one, struct dropped *other, size_t size) {
  one->text = malloc(size);
  one->room = size;
  other->bytes = malloc(size);
  other->size = size;
}

void read_all(void *to, size_t size) { fread(to, 1, size, stdin); }

void clear_and_end(char *to, size_t length) {
  memset(to, ' ', length);
  to[length] = 0;
}
