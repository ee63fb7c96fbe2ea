/* The struct hack: a one-element array at the end, and an allocation that grows with the text. */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word {
  struct word *next;
  char text[1];
};

/* Safe for every text: the block reaches past the bound, terminator and all. */
struct word *word_new(const char *text) {
  struct word *word = malloc(offsetof(struct word, text) + strlen(text) + 1);
  if (word)
    strcpy(word->text, text);
  return word;
}

/* One byte short for every text. */
char *text_copy(const char *text) {
  char *copy = malloc(strlen(text));
  if (copy)
    strcpy(copy, text);
  return copy;
}

int main(int argc, char **argv) {
  struct word *word = word_new(argv[argc - 1]);
  return !word || puts(word->text) < 0;
}
