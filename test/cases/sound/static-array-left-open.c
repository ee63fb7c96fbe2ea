/* Another function may have run before, and left the array with no terminator. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void load(char *to);

char line[64];
static char rows[2][8], aliased[8], looped[8], ended_early[8], behind_prefix[8], handed_on[8];
static char printed[8], spared[8], ended[8], read_in[8];

void set(const char *text, int row) {
  char *alias = aliased;
  strncpy(rows[row & 1], text, 8);
  strncpy(alias, text, 8);
  for (int i = 0; i < 8 && text[i]; i++) looped[i] = text[i];
  strncpy(ended_early, text, 8);
  if (row) ended_early[0] = 0;
  strncpy(behind_prefix + 1, text, 7);
  load(handed_on);

  snprintf(printed, sizeof printed, "%s", text);
  strncpy(spared, text, sizeof spared - 1);
  strncpy(ended, text, sizeof ended);
  ended[sizeof ended - 1] = 0;
  ssize_t got = read(0, read_in, 7);
  if (got >= 0) read_in[got] = 0;
  printf("%s %c\n", printed, spared[0]);
}

void show(void) {
  strcpy(line, rows[0]); // not-safe
  strcpy(line, aliased); // not-safe
  strcpy(line, looped); // not-safe
  strcpy(line, ended_early); // not-safe
  strcpy(line, behind_prefix); // not-safe
  strcpy(line, handed_on); // not-safe
  strcpy(line, printed); // safe
  strcpy(line, spared); // safe
  strcpy(line, ended); // safe
  strcpy(line, read_in); // safe
}
