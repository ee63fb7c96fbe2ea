/* What is tested or loaded twice is the same both times, unless something between may have changed it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void change(void);

char *optional(const char *prefix, const char *name) {
  size_t size = strlen(name) + 1;
  if (prefix) size += strlen(prefix);
  char *to = malloc(size), *at = to;
  if (prefix != NULL) at = stpcpy(at, prefix); // safe
  strcpy(at, name); // safe
  return to;
}

char *other_test(const char *prefix, const char *name) {
  size_t size = 1;
  if (name) size += strlen(name) + strlen(prefix);
  char *to = malloc(size);
  if (prefix) strcpy(to, prefix); // not-safe
  return to;
}

char *changed_between(const char *prefix) {
  size_t size = 1;
  if (prefix) size += strlen(prefix);
  char *to = malloc(size);
  change();
  if (prefix) strcpy(to, prefix); // not-safe
  return to;
}

char *changed_on_one_side(const char *prefix, int twice) {
  size_t size = strlen(prefix) + 1;
  if (twice) change();
  return strcpy(malloc(size), prefix); // not-safe
}

void tested_on_one_side(const char *name, int tests) {
  char to[8];
  if (tests && strlen(name) >= sizeof to) return;
  strcpy(to, name); // not-safe
}

struct node { struct node *next; char *name; };
struct list { struct node *last; };

void named(struct list *list, size_t size) {
  list->last->name = malloc(size);
  memset(list->last->name, 0, size); // safe
}

void linked(struct node *node) {
  node->next->next = malloc(4 * sizeof *node);
  memset(node->next->next, 0, 4 * sizeof *node); // not-safe
}

void swap(struct node *a, struct node *b) {
  void *first = a, *second = b;
  memcpy(first, second, sizeof *a); // safe | assumes: typed-pointer
  memcpy(second, first, sizeof *a + 1); // not-safe
}
