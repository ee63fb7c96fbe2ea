#include <stdio.h>

static void put(char *before, size_t size, const char *text) {
  before++;
  snprintf(before, size, "%s", text); // safe | none | level 2: passes
}

void show(const char *text) {
  char line[20];
  put(line - 1, sizeof line, text);
}
