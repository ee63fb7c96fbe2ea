/* A function that tests the space left and moves a cursor on by a size gives a piece of that size. */
#include "arena.h"

void use(struct chunked *chunked, struct ranged *ranged, struct indexed *indexed, const char *name, size_t size) {
  char *copy = chunked_take(chunked, strlen(name) + 1);
  strcpy(copy, name); // safe | assumes: allocator
  memset(ranged_take(ranged, size), 0, size); // safe | assumes: allocator
  memset(ranged_take_zeroed(ranged, 3, 4), 1, 12); // safe | assumes: allocator
  memset(indexed_take(indexed, 10), 0, 10); // safe | assumes: allocator
  memset(refilled_take(chunked, 99), 0, 99); // safe | assumes: allocator

  memset(chunked_take(chunked, 8), 0, 9); // not-safe
  memset(ranged_take(ranged, 16), 0, 17); // not-safe
  memset(indexed_take(indexed, 10), 0, 11); // not-safe
  memset(untested_take(ranged, 10), 0, 10); // not-safe
  memset(mistested_take(indexed, 10), 0, 10); // not-safe
  memset(short_take(ranged, 10), 0, 10); // not-safe
  memset(rounded_down_take(ranged, 10), 0, 10); // not-safe
  memset(late_take(ranged, 10), 0, 10); // not-safe
  memset(blindly_refilled_take(chunked, 99), 0, 99); // not-safe
}
