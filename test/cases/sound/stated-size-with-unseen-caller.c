// A size that a function is given proves nothing if one of its callers was not held to it.
#include <string.h>

static void by_pointer(char *to, size_t size) {
  memset(to, 0, size); // unproven | says: not every caller
}

static void recursive(char *to, size_t size, int depth) {
  memset(to, 0, size); // unproven | says: not every caller
  if (depth) recursive(to + 1, size, depth - 1);
}

void exported(char *to, size_t size) {
  memset(to, 0, size); // safe
}

int main(void) {
  char line[8];
  void (*clear)(char *, size_t) = by_pointer;
  clear(line, sizeof line + 1);
  recursive(line, sizeof line, 1);
  exported(line, sizeof line);
}
