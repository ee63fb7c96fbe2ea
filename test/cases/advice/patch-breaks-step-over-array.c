/* With text[] this does not compile: it steps over the whole array to reach the bytes behind it. */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word { int length; char text[12]; };

static struct word *long_word(void) {
  struct word *word = malloc(offsetof(struct word, text) + 64);
  if (!word)
    abort();
  strcpy(word->text, "a text of more than twelve bytes");
  return word;
}

int main(void) {
  struct word *word = long_word();
  const char *rest = (const char *)(&word->text + 1);
  puts(rest);
  free(word);
  return 0;
}
