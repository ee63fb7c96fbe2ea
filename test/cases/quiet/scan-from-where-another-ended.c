/* The end only moves on from the start, and `%n` stays in the line. */
#include <stdio.h>
#include <string.h>
void use(const char *);

void name_in_brackets(FILE *file) {
  char line[1024], name[1024], *start = fgets(line, sizeof line, file), *end;
  if (!start) return;
  while (*start && *start != '(') start++;
  for (end = start; *end && *end != ')';) end++;
  memcpy(name, start, end - start); // quiet
  use(name);
}

void span(const char *text, unsigned from, int (*goes_on)(void)) {
  char copy[64];
  unsigned to = from;
  if (from > 60) return;
  while (to < 64 && goes_on()) to++;
  memcpy(copy, text, to - from); // safe
  use(copy);
}

void cut_after_number(FILE *file) {
  char line[256];
  int number, end;
  if (!fgets(line, sizeof line, file) || sscanf(line, "%d%n", &number, &end) != 1) return;
  line[end] = 0; // quiet
  use(line);
}
