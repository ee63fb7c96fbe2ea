/* Members in the order that someone thought of them. Each `bool` before a wider member leaves a hole.
 *
 *   objsize layout examples/wasteful-layout.c
 *   objsize layout examples/wasteful-layout.c --reorder
 */
#include <stdbool.h>
#include <stdint.h>

struct order {
  bool paid;
  int64_t id;
  uint16_t quantity;
  double price;
  bool gift;
  uint32_t customer;
  unsigned express : 1, retries : 3;
  char note[];
};
