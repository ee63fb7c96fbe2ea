/* Correct for every HOME that its author has tried. */
#include <stdio.h>
#include <stdlib.h>

static FILE *open_scores(const char *folder) {
  char path[128];
  sprintf(path, "%s/.scores", folder);
  return fopen(path, "r");
}

int main(void) {
  const char *home = getenv("HOME");
  return !home || !open_scores(home);
}
