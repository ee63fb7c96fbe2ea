/* Loops that spend a size which they are given. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const char *next_piece(size_t *length);

void in_chunks(char *to, size_t left) {
  while (left) {
    unsigned step = left > 32 ? 32 : left;
    memset(to, 0, step); // safe | assumes: stated-size
    left -= step;
    to += step;
  }
}

void in_blocks(char *to, size_t left) {
  for (; left >= 16; left -= 16, to += 16) memset(to, 0, 16); // safe | assumes: stated-size
}

void in_pieces(char *to, size_t left) {
  while (left) {
    size_t length;
    const char *piece = next_piece(&length);
    if (length > left) length = left;
    memcpy(to, piece, length); // safe | assumes: stated-size
    to += length;
    left -= length;
  }
}

void with_retries(int descriptor, char *to, size_t left) {
  while (left > 0) {
    ssize_t got = read(descriptor, to, left); // safe | assumes: stated-size
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return;
    to += got;
    left -= got;
  }
}

void by_total(char *to, size_t size, char **words) {
  for (size_t used = 0; *words; words++) {
    int length = snprintf(to + used, size - used, "%s", *words); // safe | assumes: stated-size
    if (length < 0 || length >= size - used) return;
    used += length;
  }
}

void up_to_end(char *to, size_t size, char **words) {
  for (char *end = to + size; *words; words++) {
    size_t length = strlen(*words);
    if (length > end - to) return;
    memcpy(to, *words, length); // safe | assumes: stated-size
    to += length;
  }
}

void retry_moves_on(int descriptor, char *to, size_t left) {
  for (unsigned turn = 0; left > 0; turn++) {
    ssize_t got = read(descriptor, to, left); // not-safe
    if (got < 0) {
      to += turn > 5;
      continue;
    }
    to += got;
    left -= got;
  }
}

void total_jumps_late(char *to, size_t size, char **words) {
  for (size_t used = 0, turn = 0; *words; words++, turn++) {
    size_t length = strlen(*words);
    if (length > size - used) return;
    memcpy(to + used, *words, length); // not-safe
    used += turn > 5 ? length + 1 : length;
  }
}

/* The count is of bytes that go into one struct, and says nothing of how many structs there are. */
struct digest { size_t used; char block[64]; };

void absorb(struct digest *digest, const char *from, size_t count) {
  if (count > 0 && count < 64) memcpy(digest->block + digest->used % 2, from, count); // not-safe
}
