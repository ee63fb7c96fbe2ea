/* Sums of the lengths of real objects do not wrap. Differences, signed counts and outside data still may. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char *copy(const char *from, size_t size) {
  return memcpy(malloc(size + 1), from, size); // safe | assumes: lengths
}

char *both(const char *a, size_t first, const char *b, size_t second) {
  char *to = malloc(first + second + 1);
  memcpy(to, a, first); // safe | assumes: lengths
  return memcpy(to + first, b, second); // safe | assumes: lengths
}

char *joined(const char *folder, const char *name) {
  if (!folder) folder = "tmp";
  int first = strlen(folder), second = strlen(name);
  char *to = malloc(first + second + 2);
  sprintf(to, "%s/%s", folder, name); // safe | assumes: lengths
  return to;
}

char *unterminated(const char *name) {
  int length = strlen(name);
  return strcpy(malloc(length), name); // not-safe
}

char *narrow(const char *name) {
  unsigned short length = strlen(name);
  return strcpy(malloc(length + 1), name); // not-safe
}

char *signed_count(const char *from, int size) {
  return memcpy(malloc(size + 1), from, size); // not-safe
}

char *filled(size_t size) {
  return memset(malloc(size + 1), 0, size); // not-safe
}

char *one_less(const char *from, size_t size) {
  static char to[8];
  return size > 8 ? NULL : memcpy(to, from, size - 1); // not-safe
}

char *huge(const char *name) {
  int length = strlen(name);
  return memcpy(malloc(1 << 29), name, length); // not-safe
}

static char *copy_here(const char *from, size_t size) {
  return memcpy(malloc(size + 1), from, size); // not-safe
}

char *received(const char *from) {
  size_t size;
  return read(0, &size, sizeof size) == sizeof size ? copy_here(from, size) : NULL;
}

static int sum_wraps(size_t a, size_t b, size_t *sum) {
  if (b > (size_t)-1 - a) return 1;
  *sum = a + b;
  return 0;
}

void checked_sum(size_t size) {
  size_t sum;
  if (sum_wraps(size, 8, &sum)) abort();
  memset((char *)malloc(sum) + 8, 0, size); // safe | assumes: undefined
}

void unchecked_sum(size_t size) {
  size_t sum;
  sum_wraps(size, 8, &sum);
  memset((char *)malloc(sum) + 8, 0, size); // not-safe
}

static char *top(char **stack) { return stack ? *stack : NULL; }

void measured(char **stack) {
  char *text = top(stack), *to = malloc(strlen(text) + 2);
  sprintf(to, "*%s", text); // safe
}

void may_print_null(char **stack) {
  char *text = top(stack), *to = malloc(text ? strlen(text) + 2 : 2);
  sprintf(to, "*%s", text); // not-safe
}

char *trimmed(const char *from, size_t size) {
  if (size && from[size - 1] == '\n') size--;
  if (size && from[size - 1] == '\r') size--;
  return memcpy(malloc(size + 1), from, size); // safe | assumes: lengths
}

char *trimmed_blindly(const char *from, size_t size) {
  if (size && from[size - 1] == '\n') size--;
  if (from[0] == '\r') size--;
  return memcpy(malloc(size + 1), from, size); // not-safe
}

void library_option(const char *word) {
  if (word[0] != '-' || word[1] != 'l') return;
  char *to = malloc(strlen(word) + 9);
  sprintf(to, "--library=%s", word + 2); // safe
}

void untested_option(const char *word) {
  if (word[0] != '-') return;
  char *to = malloc(strlen(word) + 9);
  sprintf(to, "--library=%s", word + 2); // not-safe
}

char *between(const char *start, const char *end) {
  char *to = malloc(end - start + 1);
  return memcpy(to, start, end - start); // safe | assumes: lengths
}

void between_into_array(const char *start, const char *end) {
  static char to[8];
  if (end - start < 8) memcpy(to, start, end - start); // not-safe
}

struct list { long *items; size_t count; };

void extend(struct list *list) {
  long *items = realloc(list->items, (list->count + 8) * sizeof *items);
  memset(items + list->count, 0, 8 * sizeof *items); // safe | assumes: lengths
  memset(items + list->count, 0, 9 * sizeof *items); // not-safe
}

int compare(const void *, const void *);

void sorted(size_t count) {
  long *items = malloc(count * sizeof *items);
  qsort(items, count, sizeof *items, compare); // safe | assumes: lengths
}
