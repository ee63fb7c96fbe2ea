#include <string.h>

void copy_bytes(char *to, const char *from, size_t count, size_t room) {
  memcpy(to, from, count < room ? count : room); // safe | assumes: stated-size
}

void copy_text(char *to, size_t room, const char *from, size_t count) {
  if (count > room - 1) count = room - 1;
  strncpy(to, from, count);
  to[count] = 0;
}

void copy_cut(char *to, const char *from, size_t room) {
  size_t count = strlen(from);
  if (count >= room) count = room - 1;
  memcpy(to, from, count);
  to[count] = 0;
}
