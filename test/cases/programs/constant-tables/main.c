/* A struct that exists only in constant tables has the values of their rows, whichever pointer leads to it. */
#include "tables.h"

int main(int count, char **words) {
  const struct digest *digest = digest_named(words[0]);
  unsigned char sum[32], small[20];
  char hex[65], short_hex[64], name[7], short_name[6];
  memset(sum, 0, digest->size); // safe
  memset(sum + digest->size, 0, 32 - digest->size); // safe
  memset(small, 0, digest->size); // flagged
  strcpy(name, digest->name); // safe
  strcpy(short_name, digest->name); // not-safe
  to_hex(hex, sum, digest); // safe
  to_hex(short_hex, sum, digest); // flagged

  memset(sum, 0, any_cipher(count)->size); // not-safe
  memset(sum, 0, any_header(words[1])->size); // not-safe
  memset(sum, 0, any_frame()->size); // not-safe
  memset(sum, 0, any_option(count)->size); // not-safe
  memset(sum, 0, any_slot(count)->size); // not-safe
  return 0;
}
