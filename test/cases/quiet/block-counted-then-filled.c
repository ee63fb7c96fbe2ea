/* One loop counts, and another fills. A table's text is read by its own length. */
#include <stdlib.h>
#include <string.h>

char **copy_of(char **words) {
  int count;
  for (count = 0; words[count]; count++) {}
  char **copy = malloc((count + 1) * sizeof *copy);
  if (!copy) return NULL;
  for (count = 0; words[count]; count++) copy[count] = words[count];
  copy[count] = NULL;
  return copy;
}

char *folder(void) {
  const char *base = getenv("TMPDIR");
  if (!base) base = ".";
  unsigned length = strlen(base);
  char *path = malloc(length + 2);
  if (path) strcpy(path, base); // quiet
  return path;
}

void spell(char *to, unsigned index) {
  static const char *const names[] = { "+", "new", "delete[]" };
  size_t length = strlen(names[index % 3]);
  memcpy(to, names[index % 3], length); // quiet
}
