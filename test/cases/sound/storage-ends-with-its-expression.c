#include <string.h>

struct name { char text[8]; };

static struct name empty(void) { return (struct name){""}; }
static char *text_of(struct name copy) { return copy.text; }

void ended(struct name name) {
  char *in_block = ({ char text[8]; text; }), *in_result = empty().text;
  memset(in_block, 0, 8); // not-safe
  memset(in_result, 0, 8); // not-safe
  memset(text_of(name), 0, 8); // not-safe
}
