/* Input drives each loop for as long as it likes, and a test in the loop stops the counter. */
#include <stdio.h>
#include <string.h>

void use(const void *);

void rest_is_dropped(void) {
  char word[300], *at = word;
  for (int c; (c = getchar()) != EOF;)
    if (at < word + sizeof word - 1) *at++ = c;
  *at = 0; // quiet
  use(word);
}

void flushed_when_full(void) {
  char block[300];
  size_t used = 0;
  for (int c; (c = getchar()) != EOF;) {
    block[used++] = c; // quiet
    if (used == sizeof block) use(block), used = 0;
  }
  memset(block + used, 0, 1); // safe
}

void with_backspace(void) {
  char line[300];
  int length = 0;
  for (int c; (c = getchar()) != EOF;)
    if (c == '\b') length -= length > 0;
    else if (length < 299) line[length++] = c;
  strcpy(line + length, ""); // safe
}

void stack_from_minus_one(void) {
  int stack[64], top = -1;
  for (int c; (c = getchar()) != EOF;)
    if (c == '(') {
      if (top == 63) return;
      stack[++top] = c; // quiet
    } else if (top >= 0) top--;
  use(stack);
}

void left_by_goto(void) {
  char line[300];
  int length = 0;
  for (int c; (c = getchar()) != EOF;) {
    if (c == '\n') goto done;
    line[length] = c; // quiet
    length = length + 1 < 299 ? length + 1 : 299;
  }
  return;
done:
  line[length] = 0; // quiet
  use(line);
}

void two_digits_a_byte(void) {
  char digits[256], bytes[128], too_few[100];
  size_t count = 0;
  if (!fgets(digits, sizeof digits, stdin)) return;
  for (char *at = digits; at[0] && at[1]; at += 2, count++) {
    bytes[count] = at[0] * 16 + at[1]; // quiet
    too_few[count] = at[0]; // flagged
  }
  use(bytes);
  use(too_few);
}

void stops_one_late(void) {
  char line[300];
  size_t length = 0;
  for (int c; (c = getchar()) != EOF;)
    if (length < sizeof line) line[length++] = c;
  line[length] = 0; // flagged
  use(line);
}

void steps_over_the_stop(void) {
  char block[301];
  size_t used = 0;
  for (int c; (c = getchar()) != EOF;) {
    memset(block + used, c, 1); // not-safe
    used += c == '\t' ? 2 : 1;
    if (used == sizeof block) use(block), used = 0;
  }
}
