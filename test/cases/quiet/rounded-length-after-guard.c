/* The guard is on the whole length, and the count is what is left of it, rounded up. */
#include <stdio.h>
struct header { unsigned length, kind, sequence, sender; };
void use(void *);

int read_record(FILE *file) {
  char record[16384];
  struct header *header = (struct header *)record;
  if (fread(record, 1, sizeof *header, file) != sizeof *header) return -1;
  int length = header->length;
  int rest = length - sizeof *header;
  if (rest < 0 || length > sizeof record) return -1;
  fread(record + sizeof *header, 1, (rest + 3U) & ~3U, file); // quiet
  use(record);
  return 0;
}
