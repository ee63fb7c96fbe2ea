/* A parameter cannot point to its own function's locals, but it can to those of the function around it. */
#include <string.h>

void (*keep(void (*handler)(size_t *)))(size_t *);

void outer(void) {
  size_t count;
  void inner(size_t *anywhere) {
    char line[8];
    count = 8;
    *anywhere = 99;
    memset(line, 0, count); // not-safe
  }
  keep(inner)(&count);
}
