/* Nothing was found by the first loop, so the second sets the index before it uses it. */
#include <stdlib.h>
#include <string.h>
struct option { const char *name; };

void mark_ambiguous(const struct option *all, const char *name, size_t count) {
  const struct option *each, *found = NULL;
  for (each = all; each->name; each++)
    if (!strcmp(each->name, name)) { found = each; break; }
  if (found) return;
  int first = -1, index = 0;
  for (each = all; each->name; each++, index++) {
    if (strncmp(each->name, name, 3)) continue;
    if (!found) {
      found = each;
      first = index;
    } else {
      char *marks = malloc(count);
      if (marks) marks[first] = 1; // quiet
    }
  }
}
