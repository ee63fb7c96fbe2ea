#include "helpers.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void release(char *block) { free(block); }

char *released_block(size_t size, int is_stale) {
  char *block = malloc(size);
  if (is_stale) release(block);
  return block;
}

void clear_and_end(char *to, size_t size) {
  memset(to, ' ', size);
  to[size] = 0;
}

void clear(char *to, size_t size) {
  memset(to, 0, size); // unproven
}

void copy_after_marking(char *to, const char *from, char *other) {
  strcat(other, " (marked)");
  strcpy(to, from); // not-safe
}

void format_rest(char *to, const char *format, ...) {
  va_list list;
  va_start(list, format);
  va_arg(list, char *);
  vsprintf(to, format, list); // not-safe
  va_end(list);
}

void clear_name(struct user *user, size_t count) {
  if (count <= sizeof user->name) memset(user->name, 0, count); // unproven
}
