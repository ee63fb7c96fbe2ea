/* strlen(name + 1) is two less than strlen(name) + 1. */
#include <stdlib.h>
#include <string.h>

char *prefixed(const char *name) {
  const char *prefix = "arm-";
  int size = strlen(prefix) + strlen(name + 1);
  char *text = malloc(size);
  if (!text) return NULL;
  if (strstr(prefix, "-pc-")) *text = 0;
  else strcpy(text, prefix);
  strcat(text, name); // flagged
  return text;
}

char *without_first(const char *name) {
  char *text = malloc(strlen(name + 1) + 2);
  return text ? strcpy(text, name) : NULL; // safe
}
