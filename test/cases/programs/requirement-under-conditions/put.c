#include <string.h>
#include "put.h"

void put_behind_tag(char *to, const char *text) { strcpy(to + 1, text); }

void clear_if(char *to, size_t size, int is_wanted) {
  if (is_wanted && size >= 4) memset(to, 0, size / 2);
}
