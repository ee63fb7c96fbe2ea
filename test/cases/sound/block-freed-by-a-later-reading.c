#include <stdlib.h>
#include <string.h>

struct entry { long key, value; };
struct table { struct entry *first; };
void elsewhere(void);

void read_again_after_a_call(struct table *table) {
  struct entry *entry = table->first;
  elsewhere();
  free(table->first);
  memset(entry, 0, sizeof *entry); // not-safe
}

void replaced_where_it_is_freed(struct entry *known) {
  struct entry *entry = malloc(sizeof *entry);
  if (known) {
    free(entry);
    entry = known;
  }
  memset(entry, 0, sizeof *entry); // safe
}

void not_always_replaced(struct entry *known, int is_shared) {
  struct entry *entry = malloc(sizeof *entry);
  if (known) {
    free(entry);
    if (is_shared) entry = known;
  }
  memset(entry, 0, sizeof *entry); // not-safe
}
