/* These look like the writes that leave their member on purpose, and are not. */
#include <string.h>
void use(void *);

struct header { int length, kind; };
struct request { struct header header; char payload[4]; };

void payload_outgrows_the_object(long long value) {
  struct request request;
  memcpy((char *)(&request.header + 1), &value, sizeof value); // flagged
  use(&request);
}

struct key { int mask, value; };
struct selector { int count; struct key keys[0]; };
struct counted_selector { struct selector selector; long uses; };

void no_array_follows(struct key key) {
  struct counted_selector counted;
  counted.selector.keys[0] = key; // flagged
  use(&counted);
}

struct number { int sign; unsigned first, second, third; };

void size_of_the_wrong_type(struct number *to, const struct number *from) {
  memcpy(&to->first, &from->first, sizeof(long)); // flagged
}
