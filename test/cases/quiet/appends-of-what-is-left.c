/* Each count is what is left of the array, also after a branch. */
#include <string.h>
void use(const char *);
#define APPEND(more) strncat(text, more, sizeof text - strlen(text) - 1)

void describe(int first, int second) {
  char text[1024];
  memset(text, 0, sizeof text);
  if (first) {
    APPEND("first: ");
    APPEND(strerror(first));
    APPEND("\n");
  }
  if (second) {
    APPEND("second: "); // safe
    APPEND(strerror(second)); // safe
    APPEND("\n"); // safe
  }
  use(text);
}
