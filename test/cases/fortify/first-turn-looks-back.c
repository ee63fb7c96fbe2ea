/* A store before the array in a loop's first turn is certain only if no test of the data leads to it. */
#include <stdio.h>
void use(const char *);
void fill(char *);

void under_a_test(void) {
  char text[32];
  fill(text);
  for (int i = 0; i < 32; i++)
    if (text[i] == ' ') text[i - 1] = 0; // quiet
  use(text);
}

void under_a_test_of_outside_data(FILE *file) {
  char text[32];
  if (fread(text, 1, sizeof text, file) != sizeof text) return;
  for (int i = 0; i < 32; i++)
    if (text[i] == ' ') text[i - 1] = 0; // unproven | warning
  use(text);
}

void always(void) {
  char text[32];
  for (int i = 0; i < 32; i++)
    text[i - 1] = 0; // overflow | error
  use(text);
}
