#include <stdio.h>
#include "../include/badge.h"

void greet(void) {
  char line[8];
  strcpy(line, "good morning"); /* too long */
  puts(line);
}

void number(int floor) {
  char label[8];
  snprintf(label,
           32, "floor %d", floor);
  puts(label);
}

void fits(void) {
  char word[8];
  strcpy(word, "open");
  puts(word);
}
