#include <stddef.h>

struct digest { size_t used; char block[64]; };
void in_chunks(char *to, size_t left);
void in_blocks(char *to, size_t left);
void with_retries(int descriptor, char *to, size_t left);
void absorb(struct digest *digest, const char *from, size_t count);

int main(void) {
  char line[40];
  struct digest digest = {0};
  in_chunks(line, sizeof line); // safe
  in_blocks(line, 8); // safe
  with_retries(0, line + 1, sizeof line); // bound-too-large
  absorb(&digest, line, 20); // quiet
}
