#include <string.h>

char line[16];
static size_t count;
extern size_t exported __attribute__((alias("count")));
extern size_t old_name __asm__("limit"), new_name __asm__("limit");

void by_alias(void) {
  count = 4;
  exported = 99;
  memset(line, 0, count); // not-safe
}

void by_label(void) {
  old_name = 4;
  new_name = 99;
  memset(line, 0, old_name); // not-safe
}
