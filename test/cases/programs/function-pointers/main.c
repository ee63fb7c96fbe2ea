/* A table that never changes has known targets. What they have in common holds for the call. */
#include "util.h"

static const struct { void *(*get)(size_t); void *(*other)(size_t); } pools[] = { { plain, plain }, { alike, doubled } };
static void (*put)(char *) = put_date;
void *(*hook)(size_t) = plain;
void replace(void) { hook = doubled; }

int main(int count, char **words) {
  char fits[11], tight[10];
  void *(*chosen)(size_t) = count > 1 ? plain : malloc;
  memset(pools[count & 1].get(8), 0, 8); // safe
  memset(pools[count & 1].other(8), 0, 9); // unproven
  memset(hook(8), 0, 8); // unproven
  memset(chosen(8), 0, 8); // safe
  put(fits); // safe
  if (count == 3) (*put)(tight); // overflow
  if (count == 4) memset(pools[0].get(8), 0, 9); // overflow
  return 0;
}
