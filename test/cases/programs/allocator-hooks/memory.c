#include "memory.h"

void *(*get)(size_t) = malloc, *(*get_halved)(size_t) = malloc, *(*get_lent)(size_t) = malloc;
void *(*get_elsewhere)(size_t) = malloc, *(*get_zeroed)(size_t, size_t) = calloc;
static void *(*chosen)(size_t);

static void *halved(size_t size) { return malloc(size / 2); }
void economise(void) { get_halved = halved; }
void *lend(void) { return &get_lent; }

void set_allocator(void *(*own)(size_t)) {
  get = own;
  chosen = own;
}

void *get_or_default(size_t size) {
  if (chosen) return (*chosen)(size);
  return malloc(size);
}
