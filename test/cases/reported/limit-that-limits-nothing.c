/* Each call has a limit, which says nothing of the room that is left. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char text[64];

void of_the_source(const char *name) { strncpy(text, name, strlen(name)); } // flagged

void of_a_short_source(const char *name) {
  if (strlen(name) < sizeof text) strncpy(text, name, strlen(name)); // safe
}

void stated_size_kept(char *to, size_t size, int row) {
  snprintf(to, size, "row %d", row);
  snprintf(to + strlen(to), size, " of the stalls"); // flagged
}

void offset_is_given(char *to, size_t count, size_t offset) { read(0, to + offset, count); } // quiet

void room_goes_below_zero(void) {
  int used = snprintf(text, sizeof text, "%s", getenv("HOME"));
  snprintf(text + used, sizeof text - used, "/.scores"); // flagged
}

void room_is_tested(void) {
  int used = snprintf(text, sizeof text, "%s", getenv("HOME"));
  if (used < 0 || used >= sizeof text) return;
  snprintf(text + used, sizeof text - used, "/.scores"); // safe
}
