/* Each write is meant to pass the member that its pointer was taken from. */
#include <string.h>
void use(void *);

struct header { int length, kind; };
struct request { struct header header; char payload[64]; };

void payload_behind_header(int value) {
  struct request request;
  memcpy((char *)(&request.header + 1), &value, sizeof value); // quiet
  use(&request);
}

struct key { int mask, value; };
struct selector { int count; struct key keys[0]; };
struct full_selector { struct selector selector; struct key keys[8]; };

void elements_from_the_next_member(struct key key) {
  struct full_selector full;
  full.selector.keys[0] = key; // quiet
  use(&full);
}

struct state { unsigned char symbol, count; unsigned short next[2]; };
struct context { unsigned short states, total; unsigned first, parent; };

void struct_over_numbers(struct context *context, struct state state, unsigned depth) {
  struct state *seen[4];
  seen[depth % 4] = (struct state *)&context->total;
  *(struct state *)&context->total = state; // quiet
  use(seen);
}

struct number { int sign; unsigned first, second, third; };

void like_members(struct number *to, const struct number *from, int is_long) {
  memcpy(&to->first, &from->first, is_long ? 12 : 4); // quiet
}
