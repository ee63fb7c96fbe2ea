#include "helpers.h"
#include <string.h>

char line[8];

void untested(int fails) {
  char a[8], b[8], c[8], d[8], e[8], f[8];
  load(a, fails);
  strcpy(line, a); // not-safe
  load_or_complain(b, 0, fails);
  strcpy(line, b); // not-safe
  has_loaded(c, fails);
  strcpy(line, c); // not-safe
  loaded(d, fails);
  strcpy(line, d); // not-safe
  read_line(e, stdin);
  strcpy(line, e); // not-safe
  load_quietly(f, fails);
  strcpy(line, f); // not-safe
}

void tested_wrongly(int fails) {
  char text[8];
  if (load(text, fails) != 0) strcpy(line, text); // not-safe
}

void tested(int fails) {
  char a[8], b[8], c[8], d[8], e[8];
  if (load(a, fails) >= 0) strcpy(line, a); // safe
  if (!load_or_complain(b, 0, fails)) strcpy(line, b); // safe
  if (has_loaded(c, fails)) strcpy(line, c); // safe
  if (loaded(d, fails)) strcpy(line, d); // safe
  if (read_line(e, stdin) == 0) strcpy(line, e); // safe
}

void written_anyway(int fails) {
  char a[8] = "", b[8], c[8];
  load(a, fails);
  strcpy(line, a); // safe
  if (load(b, fails) < 0) strcpy(b, "none");
  strcpy(line, b); // safe
  load_or_clear(c, fails);
  strcpy(line, c); // safe
}
