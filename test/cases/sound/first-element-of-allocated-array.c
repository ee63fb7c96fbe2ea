#include <stdlib.h>
#include <string.h>

struct user { char id; char name[8]; };

void three(void) {
  struct user *users = malloc(3 * sizeof *users);
  memset(users[0].name, 0, 9); // flagged
}

void many(size_t count) {
  if (count < 2 || count > 100) return;
  struct user *users = malloc(sizeof(struct user) * count);
  memset(users->name, 0, 9); // flagged
}

void one_with_more(void) {
  struct user *user = malloc(sizeof *user + 9);
  memset(user->name, 0, 9); // safe
}
