#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char line[16];
static char kept[BUFSIZ];

void stream_buffer(void) {
  char buffer[64];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
  strcpy(buffer, "a");
  puts("a line that is longer than sixteen bytes");
  strcpy(line, buffer); // not-safe
}

void start(void) { setbuf(stdout, kept); }

void lent_by_another_function(void) {
  kept[1] = 0;
  puts("a line that is longer than sixteen bytes");
  strcpy(line, kept); // not-safe
}

void memory_stream(void) {
  char buffer[8] = "";
  FILE *stream = fmemopen(buffer, sizeof buffer, "w");
  fputs("more than eight bytes", stream);
  fflush(stream);
  strcpy(line, buffer); // not-safe
}

void buffer_of_the_library(struct in_addr one, struct in_addr other) {
  char *first = inet_ntoa(one), *copy = malloc(strlen(first) + 1);
  strcpy(line, inet_ntoa(other)); // safe
  strcpy(copy, first); // not-safe
}
