#include <stdlib.h>
#include <string.h>

void put_key(unsigned char *to) { memset(to, 0, 16); } // safe | assumes: callers
void put_name(char *to) { strcpy(to, "name"); } // safe | assumes: callers
void put_unused(char *to) { strcpy(to, "name"); } // unproven

struct holder { char *text; };

void name_in(struct holder *holder) {
  char name[5];
  put_name(name);
  holder->text = malloc(8);
  if (!holder->text) return;
  holder->text[0] = 1;
  memcpy(holder->text + 1, name, 5); // safe
}
