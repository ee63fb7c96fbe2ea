/* A member keeps its value across stores to other members, writes to new blocks and calls of allocators. */
#include "memory.h"
#include <stdlib.h>
#include <string.h>

struct text { size_t size; char *bytes; int uses; };
struct header { size_t length; };
struct both { union { size_t size; struct { int low, high; } half; } as; };
void grow(struct text *text);

void other_member(struct text *to, struct text *from) {
  to->bytes = malloc(from->size);
  from->uses++;
  memcpy(to->bytes, from->bytes, from->size); // safe | assumes: undefined
}

void same_member(struct text *to, struct text *from) {
  char *bytes = malloc(from->size);
  to->size++;
  memcpy(bytes, from->bytes, from->size); // not-safe
}

void same_place_in_another_struct(struct header *header, struct text *from) {
  char *bytes = malloc(from->size);
  header->length++;
  memcpy(bytes, from->bytes, from->size); // not-safe
}

void within_a_union(struct both *a, struct both *b) {
  char *bytes = malloc(a->as.size);
  b->as.half.high++;
  memset(bytes, 0, a->as.size); // not-safe
}

void through_a_bare_pointer(size_t *size, struct text *from) {
  char *bytes = malloc(from->size);
  ++*size;
  memcpy(bytes, from->bytes, from->size); // not-safe
}

void across_an_allocator(struct text *from) {
  char *bytes = take(from->size);
  memcpy(bytes, from->bytes, from->size); // safe | assumes: allocator
}

void across_another_call(struct text *from) {
  char *bytes = take(from->size);
  grow(from);
  memcpy(bytes, from->bytes, from->size); // not-safe
}

void assigned_by_the_allocator(void) {
  char *bytes = take_and_count(used);
  memset(bytes, 0, used); // not-safe
}

char *kept;

void shared_block(struct text **from) {
  struct text *text = *from;
  char *bytes = kept = malloc(text->size);
  memset(bytes, 0, text->size); // safe
  memcpy(bytes, text->bytes, text->size); // safe
}
