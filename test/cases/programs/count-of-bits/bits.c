#include <string.h>

void get_bits(const unsigned char *map, unsigned bits, void *to) {
  memcpy(to, map, (bits + 7) >> 3); // safe
}
