#include <stdio.h>
#include "../include/badge.h"

int floors[4];

int top(void) { return floors[4]; }

void announce(const char *text) {
  char line[40];
  strcpy(line, text);
  puts(line);
}
