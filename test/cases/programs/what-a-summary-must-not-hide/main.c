#include "helpers.h"
#include <stdlib.h>
#include <string.h>

void freed(void) {
  char *block = malloc(8);
  release(block);
  memset(block, 0, 8); // not-safe
}

int main(int argc, char **argv) {
  char small[4], text[16] = "abc";
  void (*by_pointer)(char *, size_t) = clear;
  by_pointer(small, 5);
  copy_after_marking(small, text, text);
  format_rest(small, "%s", "a", "too long");
  clear_name(malloc(8), argc); // not-safe
  clear_and_end(small, 5); // flagged
  memset(released_block(8, argc), 0, 8); // not-safe
}
