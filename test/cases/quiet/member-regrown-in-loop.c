#include <stdlib.h>
#include <string.h>

struct buffer { char *data; size_t length; };
int more(void *);

void gather(char *out, const char *piece) {
  struct buffer all;
  char tag[4];
  memset(&all, 0, sizeof all);
  do {
    if (more(0)) {
      all.data = realloc(all.data, all.length + 8);
      memcpy(all.data + all.length, piece, 8);
      all.length += 8;
    }
  } while (more(0));
  strcpy(tag, "end"); // safe
  more(tag);
  free(all.data);
}
