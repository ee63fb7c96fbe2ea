#include <string.h>

static char room[64];

void kept_in_variable(const char *from, size_t count) {
  char *end = room + count;
  if (end > room + sizeof room) return;
  memcpy(room, from, count); // not-safe
}

void steps_back_past_zero(const char *from, int count) {
  char *end = room + count;
  if (count <= 64 && room < end) memcpy(room, from, end - room); // not-safe
}

void tested_at_both_ends(size_t count) {
  char *end = room + count;
  if (end >= room && end <= room + sizeof room) memset(room, 0, count); // safe
}

void measured_by_a_difference(const char *from, size_t count) {
  char *end = room + count;
  if (end - room <= 64) memcpy(room, from, count); // not-safe
}
