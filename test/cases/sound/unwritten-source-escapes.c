#include <stdarg.h>
#include <stdio.h>
#include <string.h>

char line[16];
void elsewhere(void);
void fill(char *text);

static void print(char *to, const char *format, ...) {
  va_list list;
  va_start(list, format);
  vsprintf(to, format, list); // not-safe
  va_end(list);
}

void through_a_list(void) {
  char name[8];
  print(line, "%s", name);
}

unsigned long as_an_integer(void) {
  char name[8];
  unsigned long bits = (unsigned long)name;
  elsewhere();
  strcpy(line, name); // not-safe
  return bits;
}

void handed_to_a_function(void) {
  char name[8];
  fill(name);
  strcpy(line, name); // safe
}
