/* A member overflow: the placeholder is longer than its field, though it stays inside the struct. */
#include <stdio.h>
#include <string.h>

struct seat { char guest[10]; int row; int price; };

int main(void) {
  struct seat seat = { "", 7, 30 };
  strcpy(seat.guest, "(unoccupied)");
  printf("%s in row %d\n", seat.guest, seat.row);
  return 0;
}
