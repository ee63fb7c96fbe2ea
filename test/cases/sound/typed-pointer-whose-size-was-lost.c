#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct user { long id; char name[8]; int flags; };
struct session { struct user *owner, *guest; };
static struct user *current;

void start(struct session *session) {
  current = malloc(sizeof current);
  session->owner = malloc(sizeof session->owner);
  session->guest = malloc(sizeof *session->guest);
}

void made_short_by_another_function(struct session *session) {
  memset(current->name, 0, 8); // not-safe
  memset(session->owner->name, 0, 8); // not-safe
  memset(session->guest->name, 0, 8); // safe
}

void from_a_later_turn(int turns) {
  struct user *user = malloc(sizeof *user);
  for (int i = 0; i < turns; i++) user = malloc(i > 5 ? i - 5 : sizeof *user);
  memset(user->name, 0, 8); // not-safe
}

void rounded_as_an_integer(void) {
  char bytes[12];
  struct user *user = (struct user *)(((uintptr_t)bytes + 7) & ~7ul);
  memset(user->name, 0, 8); // not-safe
}
