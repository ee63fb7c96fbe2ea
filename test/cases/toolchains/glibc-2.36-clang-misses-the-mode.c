/* clang gets the test of open's mode only with the overloads of glibc 2.40. Recorded with clang 22 and glibc 2.36. */
// flags: --compiler clang-22 --libc glibc-2.36
#include <fcntl.h>

int create(const char *path) {
  return open(path, O_CREAT | O_WRONLY); // error | level 2: unchecked
}
