/* The write starts before the buffer, and a bounded call would start there too. */
#include <stdio.h>
#include <string.h>

int main(void) {
  char column[8] = "";
  const char *text = "1,234,567.89";
  strcpy(column + sizeof column - 1 - strlen(text), text);
  return puts(column) < 0;
}
