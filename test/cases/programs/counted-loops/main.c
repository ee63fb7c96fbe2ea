/* A counter stops at its bound, a count of matches lags behind it, and a saved index is one that the counter had. */
#include <stdlib.h>
#include <string.h>

int compare(const void *, const void *);

void matches(const long *all, unsigned count) {
  long *kept = malloc(count * sizeof *kept);
  unsigned used = 0;
  for (unsigned i = 0; i < count; i++)
    if (all[i]) kept[used++] = all[i];
  qsort(kept, used, sizeof *kept, compare); // safe
  qsort(kept, used + 1, sizeof *kept, compare); // not-safe
}

void matches_twice(const long *all, unsigned count) {
  long *kept = malloc(count * sizeof *kept);
  unsigned used = 0;
  for (unsigned i = 0; i < count; i++) {
    if (all[i] & 1) used++;
    if (all[i] & 2) used++;
  }
  qsort(kept, used, sizeof *kept, compare); // not-safe
}

void one_turn_more(const long *all, unsigned count) {
  long *kept = malloc(count * sizeof *kept);
  size_t used = 0;
  for (size_t i = 0; i <= count; i++)
    if (all[i]) used++;
  qsort(kept, used, sizeof *kept, compare); // not-safe
}

void starts_past_its_bound(unsigned count, unsigned first) {
  char *to = malloc(count);
  size_t i = first;
  while (i < count) i++;
  memset(to, 0, i); // not-safe
}

void escaped(const char *from, unsigned length) {
  char *to = malloc(4ul * length + 1), *at = to;
  for (unsigned i = 0; i < length; i++)
    if (from[i] == '&') {
      memcpy(at, "&amp", 4); // safe
      at += 4;
    } else *at++ = from[i];
}

void escaped_short(const char *from, unsigned length) {
  char *to = malloc(3ul * length + 9), *at = to;
  for (unsigned i = 0; i < length; i++)
    if (from[i] == '&') {
      memcpy(at, "&amp", 4); // not-safe
      at += 4;
    } else *at++ = from[i];
}

static struct { int key, value; } table[1000];

void last_match(int key) {
  int found = -1, next = -1;
  for (int i = 0; i < 1000; i++)
    if (table[i].key == key) found = i;
  for (int i = 0; i < 1000; i++)
    if (table[i].key == key) next = i + 1;
  if (found >= 0) memset(&table[found], 0, sizeof *table); // safe
  if (next >= 0) memset(&table[next], 0, sizeof *table); // not-safe
}
