#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *without_separator(const char *name) {
  const char *at = strchr(name, '@');
  if (!at) return NULL;
  char *copy = malloc(strlen(name));
  if (copy) memcpy(copy, name, at - name + 1); // safe
  return copy;
}

char *up_to_the_end(const char *name, int wanted) {
  const char *at = strchr(name, wanted);
  if (!at) return NULL;
  char *copy = malloc(strlen(name));
  if (copy) memcpy(copy, name, at - name + 1); // not-safe
  return copy;
}

void by_either_format(unsigned number, int is_hex) {
  char wide[11], narrow[10];
  sprintf(wide, is_hex ? "%x" : "%u", number); // safe
  sprintf(narrow, is_hex ? "%x" : "%u", number); // not-safe
}

int next_option(void);

void up_to_a_refused_count(const char *from) {
  char rows[4][16], more[4][16];
  unsigned short count = 0, other = 0;
  for (int option; (option = next_option()) != -1;) {
    if (option == 'u') {
      if (count == 4) return;
      memcpy(rows[count++], from, 16); // safe
    }
    if (option == 'v') {
      if (other == 5) return;
      memcpy(more[other++], from, 16); // not-safe
    }
  }
}
