/* The row lies past the array, so snprintf with sizeof names[count] still overflows. */
#include <stdio.h>
#include <string.h>

int main(void) {
  char names[3][8];
  int count = 3;
  strcpy(names[count], "spare");
  return puts(names[0]) < 0;
}
