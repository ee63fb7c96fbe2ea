#include <errno.h>
#include <unistd.h>

ssize_t read_some(int descriptor, void *to, size_t count) {
  if (count > 8388608) count = 8388608;
  for (;;) {
    ssize_t got = read(descriptor, to, count); // safe | assumes: stated-size
    if (got >= 0 || errno != EINTR) return got;
  }
}

void read_header(int descriptor) {
  char header[16], *at = header;
  for (size_t left = sizeof header; left > 0;) {
    ssize_t got = read(descriptor, at, left); // safe
    if (got <= 0) return;
    at += got;
    left -= got;
  }
}

ssize_t read_counted(int descriptor, char *to, size_t count) {
  ssize_t total = 0;
  while (count > 0) {
    ssize_t got = read_some(descriptor, to, count);
    if (got <= 0) return got ? -1 : total;
    count -= got;
    to += got;
    total += got;
  }
  return total;
}
