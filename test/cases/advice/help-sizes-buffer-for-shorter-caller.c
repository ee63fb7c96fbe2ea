/* 8 bytes fit only the first caller's text; the second would still overflow. */
#include <stdio.h>
#include <string.h>

static void describe(char *to, const char *text) {
  strcpy(to, text);
}

int main(int argc, char **argv) {
  char state[4];
  if (argc > 1)
    describe(state, "stopped");
  else
    describe(state, "waiting for input");
  return puts(state) < 0;
}
