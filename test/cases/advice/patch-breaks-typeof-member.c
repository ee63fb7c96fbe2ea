/* With text[] this does not compile: a variable takes its type from the array. */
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
  __typeof__(word->text) prefix;
  memcpy(prefix, word->text, 12);
  free(word);
  return fwrite(prefix, 1, 12, stdout) != 12;
}
