/* Through a loop, a helper or a branch the compiler may miss a step out of bounds, so an abort is not certain. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct head { long length; };

static void put(char *to, const char *from) {
  strcpy(to, from); // safe | warning | level 2: checks | says: may allow only 0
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
    int length = snprintf(at, left, "%s,", word); // safe | warning | level 2: checks | says: may allow only 0
    if (length < 0 || (size_t)length >= left) break;
    at += length;
    left -= length;
  }
  return head;
}

struct span { char *to; size_t size; };

struct head *by_branch(int which, const char *word) {
  struct head *head = malloc(sizeof *head + 10);
  if (!head) return NULL;
  struct span one = { (char *)(&head->length + 1), 10 }, two = { (char *)(&head->length + 1), 10 };
  struct span chosen = which ? one : two;
  if (strlen(word) < chosen.size) strcpy(chosen.to, word); // safe | warning | level 2: checks | says: may allow only 0
  return head;
}

static void hex_from_one(char *to, const unsigned char *bytes) {
  to++;
  for (int i = 0; i < 4; i++) sprintf(to + 2 * i, "%02x", bytes[i]); // safe | level 3: checks
}

char *counted_from_one(const unsigned char *bytes) {
  char *text = malloc(9);
  if (text) hex_from_one(text - 1, bytes);
  return text;
}
