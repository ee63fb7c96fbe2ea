/* An unsigned argument for a star is read as an int. A negative width pads, and a negative precision is none. */
#include <stdio.h>
void use(const char *);

void width(unsigned choice) {
  char text[4];
  sprintf(text, "%*d", (choice & 7) - 4, 1); // not-safe
  use(text);
}

void precision(void) {
  char text[4];
  sprintf(text, "%.*s", 0x100000002ul, "too long"); // safe
  sprintf(text, "%.*s", 0xfffffffful, "too long"); // not-safe
  use(text);
}
