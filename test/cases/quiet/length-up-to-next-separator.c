#include <stdlib.h>
#include <string.h>

void take(char *word);

void split(const char *text) {
  do {
    const char *next = strchr(text, ',');
    size_t length = next ? (size_t)(next++ - text) : strlen(text);
    take(strncpy(malloc(length + 1), text, length)); // safe
    text = next;
  } while (text);
}
