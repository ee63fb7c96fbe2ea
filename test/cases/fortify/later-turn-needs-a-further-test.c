#include <string.h>

size_t room_left(void);

void repeat(void) {
  char line[8];
  size_t used = 0, room = room_left();
  for (int i = 0; i < 12; i++)
    if (used + 3 <= room) {
      memcpy(line + used, "abc", 3); // unproven
      used += 3;
    }
}
