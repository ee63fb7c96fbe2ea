/* Through a loop or a helper the compiler may lose the member, so an abort is not certain. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct head { long length; };

static void put(char *to, const char *from) {
  strcpy(to, from); // quiet
}

struct head *by_helper(void) {
  struct head *head = malloc(sizeof *head + 24);
  if (head) put((char *)(&head->length + 1), "abc");
  return head;
}

struct head *by_loop(const char *word) {
  struct head *head = malloc(sizeof *head + 16);
  if (!head) return NULL;
  char *at = (char *)(&head->length + 1);
  size_t left = 16;
  for (int i = 0; i < 30; i++) {
    int length = snprintf(at, left, "%s,", word); // quiet
    if (length < 0 || (size_t)length >= left) break;
    at += length;
    left -= length;
  }
  return head;
}
