/* Only one of two writes has a bound that can be stated. A wrapper still passes that bound on. */
#include "clear.h"

void clear_twice(char *to, unsigned count) {
  clear_if(to, count, 1);
  clear_if(to, count + 1, 0);
}

void use(void) {
  char name[10];
  clear(name, 11); // flagged
}
