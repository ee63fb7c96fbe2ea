/* The least size of a block and the greatest index into it do not belong to one run. */
#include <stdlib.h>

struct part { struct part *earlier; };

struct part **in_order(struct part *last) {
  int count = 0;
  if (!last) return NULL;
  for (struct part *part = last; part; part = part->earlier, count++)
    if (count > 100000) return NULL;
  struct part **parts = malloc(sizeof *parts * count);
  if (!parts) return NULL;
  for (int i = count - 1; i >= 0; i--, last = last->earlier)
    parts[i] = last; // quiet
  return parts;
}
