/* The block is cut to fit two strings, and the limit is a constant. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t length_of(const char *text) { return (const char *)rawmemchr(text, 0) - text; }

char *command(const char *tool, const char *file) {
  size_t size = length_of(tool) + length_of(file) + 2;
  char *line = malloc(size);
  if (!line) return NULL;
  snprintf(line, 4096, "%s %s", tool, file); // flagged
  snprintf(line, size, "%s %s", tool, file); // safe
  return line;
}
