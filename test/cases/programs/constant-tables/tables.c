#include "tables.h"

const struct digest digests[] = { { "sha1", 20 }, { "sha256", 32 }, { 0 } };
static const struct cipher cipher = { 16 };
static const struct header header = { 16 };
static const struct frame frame = { 16 };
static const struct option option = { 16 };
static const struct slot slot = { 16 };

const struct digest *digest_named(const char *name) {
  const struct digest *each = digests;
  while (each->name && strcmp(each->name, name)) each++;
  return each;
}

const struct cipher *any_cipher(size_t size) {
  static struct cipher own;
  own.size = size;
  return size ? &own : &cipher;
}

const struct header *any_header(const void *packet) { return packet ? packet : &header; }

static void receive(void **where) { *where = getenv("FRAME"); }

const struct frame *any_frame(void) {
  const struct frame *found = &frame;
  receive((void **)&found);
  return found;
}

const struct option *any_option(size_t size) {
  struct { int id; struct option inner; } *outer = malloc(sizeof *outer);
  outer->inner.size = size;
  return size ? &outer->inner : &option;
}

const struct slot *any_slot(size_t size) {
  union { void *bytes; const struct slot *slot; } either = { getenv("SLOT") };
  return size ? either.slot : &slot;
}

void to_hex(char *to, const unsigned char *sum, const struct digest *digest) {
  for (size_t i = 0; i < digest->size; i++) {
    *to++ = "0123456789abcdef"[sum[i] >> 4];
    *to++ = "0123456789abcdef"[sum[i] & 15];
  }
  *to = 0;
}
