/* A fault that a caller causes is certain only if its call must come to the write. */
#include <string.h>

struct address { int family; char bytes[4]; };
struct long_address { int family; char bytes[16]; };

void look_up(struct address *address);

static void clear(struct address *address) {
  if (address->family == 6) memset(address, 0, sizeof(struct long_address)); // unproven
}

static void clear_known(struct address *address) {
  if (address->family == 6) memset(address, 0, sizeof(struct long_address)); // overflow
}

void undecided(void) {
  struct address address;
  look_up(&address);
  clear(&address);
}

void decided(void) {
  struct address address = {6};
  clear_known(&address);
}
