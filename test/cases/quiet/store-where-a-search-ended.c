/* A search has read the byte that it finds, and a store over a character leaves the string's end alone. */
#include <stdio.h>
#include <string.h>
void use(const char *);

void cut_at_newline(FILE *file) {
  char line[64];
  if (fread(line, 1, sizeof line, file) == 0) return;
  char *end = memchr(line, '\n', sizeof line);
  if (end) *end = 0; // quiet
  use(line);
}

void replace_separators(FILE *file) {
  char line[64], copy[64];
  if (!fgets(line, sizeof line, file)) return;
  for (char *at = line; (at = strchr(at, ':')); at++)
    *at = ' '; // quiet
  strcpy(copy, line); // quiet
  use(copy);
}

void replace_by_hand(FILE *file) {
  char line[64], copy[64];
  if (!fgets(line, sizeof line, file)) return;
  for (char *at = line; *at; at++)
    if (*at == '/') *at = '_'; // quiet
  strcpy(copy, line); // quiet
  use(copy);
}
