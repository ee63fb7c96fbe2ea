#include <string.h>

void log_text(char *text);
char *first_word(char *text);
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

void filled_through_result(void) {
  char line[24], tag[8] = "";
  memset(first_word(tag), 'x', 8);
  strcpy(line, tag); // not-safe
}
