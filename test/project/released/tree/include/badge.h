#include <string.h>

struct badge {
  char name[8];
  int level;
};

static inline void clear_badge(struct badge *badge) { strcpy(badge->name, "(nobody yet)"); }
