/* A size is kept through a wrapper that caps it, and a loop that spends it. */
#include <stddef.h>

int read_all(int descriptor, char *to, size_t count);
long read_counted(int descriptor, char *to, size_t count);

int main(void) {
  char block[512];
  if (read_all(0, block, sizeof block)) return 1; // safe
  if (read_counted(0, block, sizeof block) < 0) return 1; // safe
  if (block[0] && read_counted(0, block + 1, sizeof block) < 0) return 1; // bound-too-large
  return read_all(0, block, 513); // bound-too-large
}
