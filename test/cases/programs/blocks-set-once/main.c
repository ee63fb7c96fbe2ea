/* An option that only main sets keeps its value, and a pointer that is only ever given one size has that size. */
#include <stdlib.h>
#include <string.h>

static char *settled, *early, *twice, *elsewhere, *shared_size;
static long size = 64, late = 64, changing = 64, lent = 64;
struct request { int id; char *fixed, *mixed; };
static void (*volatile next)(void);
static long *volatile kept;
static void run(void (*step)(void)) { next = step; }
static void fill(long *value) { kept = value; }
static void pause_a_while(void) { next(); }

static void grow(void) {
  changing *= 2;
  elsewhere = malloc(1);
}

static void clear(void) {
  memset(settled, 0, size); // safe | assumes: capacity
  memset(settled, 0, size + 1); // not-safe
  memset(early, 0, late); // not-safe
  memset(twice, 0, size); // not-safe
  memset(elsewhere, 0, size); // not-safe
  memset(shared_size, 0, changing); // not-safe
}

void across_a_call(void) {
  char *a = malloc(size), *b = malloc(changing), *c = malloc(lent);
  pause_a_while();
  memset(a, 0, size); // safe | assumes: undefined
  memset(b, 0, changing); // not-safe
  memset(c, 0, lent); // not-safe
}

void prepare(struct request *request, int is_small) {
  request->fixed = malloc(32);
  request->mixed = malloc(32);
  if (is_small) request->mixed = strdup("");
}

void reset(struct request *request) {
  if (!request->fixed) request->fixed = calloc(4, 8);
  pause_a_while();
  memset(request->fixed, 0, 32); // safe | assumes: capacity
  memset(request->fixed, 0, 33); // not-safe
  memset(request->mixed, 0, 32); // not-safe
}

int main(int count, char **words) {
  for (int i = 1; i < count; i++) size = changing = lent = atoi(words[i]);
  fill(&lent);
  if (!(settled = malloc(size))) return 1;
  early = malloc(late);
  late = size;
  twice = malloc(size);
  if (count > 2) twice = malloc(1);
  elsewhere = malloc(size);
  shared_size = malloc(changing);
  run(grow);
  run(clear);
}
