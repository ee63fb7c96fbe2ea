/* Each append moves the cursor and takes as much off the room, through more joins than a term has parts. */
#include <stdio.h>
void use(const char *);
#define APPEND(bit) \
  do { \
    size_t count = 0; \
    if (flags & 1u << bit) count = snprintf(at, room, "flag %s", flags >> bit > 1 ? "| " : ""); \
    if (count < room) room -= count, at += count; \
  } while (0)

static void describe(char *at, size_t room, unsigned flags) {
  APPEND(0); APPEND(1); APPEND(2); APPEND(3); APPEND(4); APPEND(5); APPEND(6); APPEND(7); // quiet
  APPEND(8); APPEND(9); APPEND(10); APPEND(11); APPEND(12); APPEND(13); APPEND(14); // quiet
}

void show(unsigned flags) {
  char text[4096];
  describe(text, sizeof text, flags);
  use(text);
}
