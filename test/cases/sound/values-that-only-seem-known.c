#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct user { char name[8]; int id; };

void never_set(void) {
  struct user *user;
  strcpy(user->name, "a"); // not-safe
}

void negative_zero(void) {
  char text[4];
  sprintf(text, "%.1f", -0.0); // not-safe
}

void filled_to_the_end(const wchar_t *wide) {
  char narrow[8], copy[8];
  wcstombs(narrow, wide, sizeof narrow);
  strcpy(copy, narrow); // not-safe
}

int main(int argc, char **argv) {
  static size_t count = 8;
  char line[8];
  memset(line, 0, count); // not-safe
  return count++ == 8 ? main(argc, argv) : 0;
}
