/* The kernel's own functions and tests. Follows fortify-string.h, overflow.h and check_copy_size of Linux 6.1. */
// flags: --compiler gcc-12 --libc kernel-6.1
#include <stddef.h>
#include <string.h>

void *kmalloc(size_t size, unsigned flags) __attribute__((alloc_size(1)));
long strscpy(char *to, const char *from, size_t count);
unsigned long copy_from_user(void *to, const void *from, unsigned long count);
unsigned long copy_to_user(void *to, const void *from, unsigned long count);

static inline size_t size_mul(size_t a, size_t b) {
  size_t bytes;
  return __builtin_mul_overflow(a, b, &bytes) ? (size_t)-1 : bytes;
}
static inline size_t size_add(size_t a, size_t b) {
  size_t bytes;
  return __builtin_add_overflow(a, b, &bytes) ? (size_t)-1 : bytes;
}
#define struct_size(p, member, count) size_add(sizeof *(p), size_mul(count, sizeof *(p)->member))

struct link { char to[6], from[6]; short kind; };
struct table { long count; int entries[]; };
struct link last;

void addresses(struct link *link, const char *both) {
  memcpy(link->to, both, 12); // member-overflow | warning | says: warns of a field-spanning write, and goes on
  memcpy(last.to, both, 12); // member-overflow | warning | level 1: passes | says: field-spanning
  memcpy(last.to, both, 15); // overflow | level 1: aborts
  strscpy(link->to, "a longer name", 12); // member-overflow | level 1: aborts
}
void exchange(void *user) {
  char request[8];
  copy_from_user(request, user, 9); // bound-too-large | level 1: aborts | says: fortified or not
  copy_to_user(user, request, 9); // overflow | level 1: aborts
}
struct table *table_of(const int *entries, unsigned count) {
  struct table *table = kmalloc(struct_size(table, entries, count), 0);
  if (table)
    memcpy(table->entries, entries, count * sizeof *entries); // safe
  return table;
}
struct table *table_of_any(const int *entries, size_t count) {
  struct table *table = kmalloc(struct_size(table, entries, count), 0);
  if (table)
    memcpy(table->entries, entries, size_mul(count, sizeof *entries)); // quiet
  return table;
}
struct table *one_too_many(const int *entries, unsigned count) {
  struct table *table = kmalloc(struct_size(table, entries, count), 0);
  if (table)
    memcpy(table->entries, entries, (count + 1ul) * sizeof *entries); // overflow | level 1: unchecked
  return table;
}
