/* What is left shrinks as the cursor moves, also in turns that read nothing. */
#include <errno.h>
#include <unistd.h>

static int read_fully(int descriptor, char *to, int count) {
  while (count > 0) {
    int got = read(descriptor, to, count); // quiet
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return -1;
    count -= got;
    to += got;
  }
  return 0;
}

char header[13];
int read_header(int descriptor) { return read_fully(descriptor, header, sizeof header); }
