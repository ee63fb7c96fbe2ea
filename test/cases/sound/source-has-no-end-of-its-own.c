#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

char line[16];
static char name[8], cut_name[8];
static jmp_buf retry;

void set_names(const char *text) {
  strncpy(name, text, sizeof name);
  strncpy(cut_name, text, sizeof cut_name);
  cut_name[7] = 0;
}

void opened_by_another_function(void) {
  strcpy(line, name); // not-safe
  strcpy(line, cut_name); // safe
}

void behind_the_terminator(const char *text, unsigned length) {
  char copy[8];
  strncpy(copy, text, sizeof copy);
  copy[length % 8] = 0;
  strcpy(line, copy + 4); // not-safe
}

void ended_by_the_next_member(const char *text) {
  struct { char tag[4]; int count; } record = {"", 0};
  strncpy(record.tag, text, sizeof record.tag);
  record.count = -1;
  strcpy(line, record.tag); // not-safe
}

void moved_to_a_new_block(void) {
  char *block = malloc(8);
  if (!block) return;
  strcpy(block, "1234567");
  block = realloc(block, 4);
  if (block) strcpy(line, block); // not-safe
}

void across_setjmp(const char *text) {
  char copy[8];
  strncpy(copy, text, sizeof copy);
  if (!setjmp(retry)) strcpy(line, copy); // not-safe
}

void not_characters(long number) {
  wchar_t narrow[2], wide[8];
  strcpy(line, (char *)&number); // not-safe
  strcpy((char *)narrow, "abcdefg");
  wcscpy(wide, narrow); // not-safe
}
