/* The pointer enters the loop at two places in one object, and both lead back to one place of the head. */
#include <string.h>

struct record { short first[5]; char name[9]; char rest[6]; } one;
struct other { char name[12]; long count; } two;

size_t moved(int a, int n, int turns) {
  char *p = one.name, *q = two.name + 2;
  switch (n) { case 0: p += 3; break; case 1: break; default: p = a ? p : q; }
  switch (n) { case 0: p += 4; break; case 1: for (int turn = 0; turn < turns; turn++) p += 3; break; }
  return __builtin_object_size(p, 2); // real: 0 0
}

extern char payload[];
struct box { char *to; };

static void fill(char *to, size_t size) {
  char *end = to + size;
  for (unsigned turn = 0; turn < 900; turn++) {
    size_t step = (payload[0] + turn) % 3;
    if (step > (size_t)(end - to)) break;
    memset(to, 0, step); // not-safe
    to += step;
  }
}

void entry(size_t length, int flag) {
  char line[12], tiny[1];
  struct box a = { tiny }, b = { tiny }, *p = flag ? &a : &b;
  if (length > 12) return;
  p->to = line;
  fill(p->to, length + 1);
}
