/* With text[] the compound literal at file scope loses its 12 bytes, and the copy into it overflows. */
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

static struct word *scratch = &(struct word){ 0 };

int main(void) {
  free(long_word());
  strcpy(scratch->text, "short");
  return puts(scratch->text) < 0;
}
