/* The room wraps only if the member is out of range, and nothing says that it can be. */
#include <string.h>
#include <unistd.h>

struct line { unsigned char bytes[4096]; unsigned short used; int descriptor; };

void skip_first(struct line *line) {
  ssize_t got = read(line->descriptor, line->bytes + line->used, sizeof line->bytes - line->used); // quiet
  if (got > 0) memmove(line->bytes + line->used, line->bytes + line->used + 1, got - 1); // quiet
}
