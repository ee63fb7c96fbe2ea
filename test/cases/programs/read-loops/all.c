#include <unistd.h>

ssize_t read_some(int descriptor, void *to, size_t count);

int read_all(int descriptor, char *to, size_t count) {
  while (count > 0) {
    ssize_t got = read_some(descriptor, to, count); // safe | assumes: stated-size
    if (got <= 0) return -1;
    to += got;
    count -= got;
  }
  return 0;
}
