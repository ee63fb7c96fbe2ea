/* A store where a search ended opens the string if the search may have been for its end. */
#include <string.h>
void use(const char *);

void over_the_end(int wanted) {
  char text[8], copy[8];
  memset(text, 'a', sizeof text);
  text[7] = 0;
  char *at = strchr(text, wanted);
  if (!at) return;
  *at = '/';
  strcpy(copy, text); // not-safe
  use(copy);
}

void after_either_search(int flag) {
  char text[8], copy[8];
  memset(text, 'a', sizeof text);
  text[7] = 0;
  char *at = flag ? strchr(text, 'a') : strchr(text, 0);
  if (!at) return;
  *at = '/';
  strcpy(copy, text); // not-safe
  use(copy);
}

void one_past_the_character(void) {
  char text[8], copy[8];
  memset(text, 'a', sizeof text);
  text[7] = 0;
  char *at = strrchr(text, 'a');
  if (!at) return;
  at[1] = '/';
  strcpy(copy, text); // not-safe
  use(copy);
}
