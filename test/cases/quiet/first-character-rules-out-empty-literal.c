/* The empty literal stands in for a missing string, and does not begin with a tilde. */
#include <string.h>
void use(char *);

void cut_user(char *name) {
  char *text = name ? name : "", copy[8];
  if (*text == '~') text[1] = 0; // quiet
  use(copy);
}

void sized_by_first_character(int is_long) {
  char copy[4];
  const char *text = is_long ? "long enough" : "-";
  if (*text == '-')
    strcpy(copy, text); // safe
  else
    strcpy(copy, text); // overflow
  use(copy);
}
