/* A block that doubles whenever the next read would not fit. */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

char *read_all(int descriptor) {
  struct stat status;
  size_t step = 4096, size = 4096, used = 0;
  if (!fstat(descriptor, &status)) {
    if (status.st_blksize > 0) step = status.st_blksize;
    if (status.st_size > 0) size = status.st_size;
  }
  size = size > step ? size : step;
  char *data = malloc(size);
  for (ssize_t got; data; used += got) {
    if (used + step > size && !(data = realloc(data, size <<= 1))) break;
    if ((got = read(descriptor, data + used, step)) <= 0) break; // quiet
  }
  return data;
}
