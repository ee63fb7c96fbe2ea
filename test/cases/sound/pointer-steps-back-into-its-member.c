#include <stdio.h>
#include <stdlib.h>

struct record { char id; char name[16]; };

static void put_from_one(char *to, size_t size, const char *text) {
  snprintf(to + 1, size, "%s", text); // not-safe
}

void into_the_next_element(const char *text) {
  struct record *records = malloc(3 * sizeof *records);
  if (records) put_from_one(records->name - 1, 17, text);
}
