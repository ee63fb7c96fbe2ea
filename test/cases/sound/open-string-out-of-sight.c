#include <string.h>

void log_text(char *text);
struct record { char tag[8]; };

void copied_with_its_struct(const char *tag) {
  char line[24];
  struct record one = {""}, two;
  strncpy(one.tag, tag, sizeof one.tag);
  two = one;
  strcpy(line, two.tag); // not-safe
}

void last_zero_overwritten(void) {
  char line[24], tag[8] = "1234567";
  tag[7] = '8';
  log_text(tag);
  strcpy(line, tag); // not-safe
}
