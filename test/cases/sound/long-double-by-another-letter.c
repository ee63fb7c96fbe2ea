#include <stdio.h>

void show(long double value) {
  char text[400];
  sprintf(text, "%llf", value); // not-safe
}
