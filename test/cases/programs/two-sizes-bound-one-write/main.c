/* Either size keeps the copy in bounds. A room of 0, less one, limits nothing. */
#include <string.h>

void copy_bytes(char *to, const char *from, size_t count, size_t room);
void copy_text(char *to, size_t room, const char *from, size_t count);
void copy_cut(char *to, const char *from, size_t room);

void copy_all(const char *text) {
  char name[16];
  copy_bytes(name, text, 100, sizeof name); // safe
  copy_bytes(name, text, 8, 100); // safe
  copy_bytes(name, text, 17, 100); // bound-too-large
  copy_text(name, sizeof name, text, strlen(text)); // quiet
  copy_text(name, sizeof name, text, 100); // quiet
  copy_text(name, 32, text, 100); // bound-too-large
  copy_text(name, 0, text, 100); // bound-too-large
  copy_cut(name, text, sizeof name); // quiet
  copy_cut(name, text, 32); // bound-too-large
  copy_cut(name, text, 0); // flagged
}
