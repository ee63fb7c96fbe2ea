/* The block is short, not the member: a longer name, or snprintf with sizeof user->name, still overflows. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct user { long id; char name[32]; int flags; };

int main(void) {
  struct user *user = malloc(12);
  if (!user)
    return 1;
  strcpy(user->name, "administrator");
  return puts(user->name) < 0;
}
