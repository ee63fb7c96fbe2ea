/* A mask, and the row that ends a table, name no size that the code expects to meet. */
#include <string.h>
void use(void *);

void masked(const unsigned char *from, unsigned flags) {
  char name[16];
  memcpy(name, from, flags & 0x1f); // quiet
  use(name);
}

static const struct { const char *name; int bytes; } KINDS[] = { { "a", 2 }, { "b", 4 }, { "c", 8 }, { 0, 64 } };

void from_table(const unsigned char *from, unsigned index) {
  char value[8];
  memcpy(value, from, KINDS[index].bytes); // quiet
  use(value);
}
