#include "helpers.h"
#include <string.h>

int load(char *to, int fails) {
  if (fails) return -1;
  strcpy(to, "ab");
  return 2;
}

int load_or_complain(char *to, int first, int second) {
  int status = 1;
  if (first) goto out;
  if (second) goto out;
  strcpy(to, "ab");
  status = 0;
out:
  complain("done");
  return status;
}

char *loaded(char *to, int fails) { return fails ? NULL : strcpy(to, "ab"); }
int read_line(char *to, FILE *from) { return fgets(to, 8, from) ? 0 : -1; }
void load_quietly(char *to, int fails) { load(to, fails); }
void load_or_clear(char *to, int fails) { if (load(to, fails) < 0) *to = 0; }
