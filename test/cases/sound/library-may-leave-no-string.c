#define _GNU_SOURCE
#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>

char line[8];

void found_in_memory(void) {
  char text[8] = "";
  struct iovec part = {text, sizeof text};
  readv(0, &part, 1);
  strcpy(line, text); // not-safe
}

void returned_in_place_of_written(int number) {
  char text[8];
  strerror_r(number, text, sizeof text);
  strcpy(line, text); // not-safe
}

void too_long(const void *address) {
  char text[8], tested[8];
  inet_ntop(AF_INET, address, text, sizeof text);
  strcpy(line, text); // not-safe
  if (inet_ntop(AF_INET, address, tested, sizeof tested)) strcpy(line, tested); // safe
}

void not_found(char first) {
  char text[] = {first, 'b', 0}, shown[5];
  const char *found = strchr(text, ':');
  sprintf(shown, "%s.", found); // not-safe
  if (found) sprintf(shown, "%s.", found); // safe
}
