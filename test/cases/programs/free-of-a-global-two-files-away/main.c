#include <stdlib.h>
#include <string.h>
#include "kept.h"

void drop(void) { free(kept); }

int main(void) {
  char line[16], printed[8], ignored[8];
  char *block = kept = malloc(8);
  finish();
  memset(block, 0, 8); // not-safe
  note("%p", printed);
  strcpy(line, printed); // not-safe
  ignore(ignored);
  strcpy(line, ignored); // not-safe
}
