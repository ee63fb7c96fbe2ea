#include <string.h>

struct record { char id; char name[10]; char flags; };

void clear_name(struct record *record, long count) {
  if (count > 10) return;
  char *end = record->name + count;
  if (record->name < end) memset(record->name, 0, count); // not-safe
}
