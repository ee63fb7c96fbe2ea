/* fread counts elements, so a count of sizeof samples still overflows. */
#include <stdio.h>

int main(void) {
  int samples[8];
  size_t got = fread(samples, sizeof samples[0], 64, stdin);
  return got == 0;
}
