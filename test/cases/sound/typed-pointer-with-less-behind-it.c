#include <stdlib.h>
#include <string.h>

struct user { char id[4]; char name[20]; };
struct tag { char text[4]; };

static struct user *current;

static void clear_current(void) {
  memset(current->name, 0, 8); // not-safe
}

void start(void) {
  current = malloc(sizeof current);
  clear_current();
}

void past_the_tail(struct user *user) {
  memset(((struct tag *)user->name)[5].text, 0, 4); // not-safe
}
