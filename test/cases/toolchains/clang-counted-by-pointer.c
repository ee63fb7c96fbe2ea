/* clang reads the counter only where the operand names the member. The sizes were recorded with clang 22. */
// flags: --compiler clang-22 --libc glibc-2.43
#include <string.h>

struct span { size_t size; char *bytes __attribute__((counted_by(size))); };
struct card { char name[8]; int age; } card;

void named(struct span *span, const char *text) {
  strcpy(span->bytes, text); // unproven | level 2: unchecked | level 3: checks
  char *bytes = span->bytes;
  strcpy(bytes, text); // unproven | level 3: unchecked
}
void within(struct span *span) {
  memset(span->bytes, 0, span->size); // safe
}
void past_the_counter(void) {
  static char store[64];
  struct span span = { 4, store };
  strcpy(span.bytes, "four"); // member-overflow | level 2: passes | level 3: aborts
}
void past_the_member(void) {
  struct span span = { 12, card.name };
  strcpy(span.bytes, "eight..."); // member-overflow
}
