#include "helpers.h"
#include <stdlib.h>
#include <string.h>

void moved(void) {
  char *data = malloc(8), *spare = malloc(8);
  struct buffer buffer = {data, spare, 8};
  grow(&buffer);
  memset(data, 0, 8); // not-safe
  memset(spare, 0, 8); // safe
}

void freed(void) {
  char *one = malloc(8), *other = malloc(8), *same = malloc(8), *first = scratch(8), *second = scratch(4);
  release_both(one, other);
  memset(other, 0, 8); // not-safe
  replace(same, same); // not-safe
  memset(first, 0, 8); // not-safe
  memset(second, 0, 4); // safe
}

void left_open(const char *text) {
  char line[16], open[8], cut[8];
  load(open, text);
  load_cut(cut, text);
  strcpy(line, open); // not-safe
  strcpy(line, cut); // safe
  strcpy(line, title); // not-safe
  strcpy(line, allocate(8)); // not-safe
}

void too_small(unsigned id) {
  memset(current->name, 0, 8); // not-safe
  memset(find(id)->name, 0, 8); // not-safe
}

void further_off(unsigned id) {
  char line[16], *data = malloc(8);
  struct node last = {NULL, data}, first = {&last, NULL};
  struct user *user;
  release_all(&first);
  memset(data, 0, 8); // not-safe
  look_up(id, &user);
  memset(user->name, 0, 8); // not-safe
  strcpy(line, rule); // not-safe
}

void less_directly(const char *text) {
  char line[16], spanned[8] = "", slow[8] = "", *data = malloc(8), *hooked = malloc(8);
  struct span span = {spanned, 8};
  struct node node = {NULL, data};
  load_span(&span, text);
  strcpy(line, spanned); // not-safe
  strcpy(line, loaded(text)); // not-safe
  load_slowly(slow, text);
  strcpy(line, slow); // not-safe
  close_slowly(&node);
  memset(data, 0, 8); // not-safe
  release(hooked);
  memset(hooked, 0, 8); // not-safe
}

void read_again(unsigned id, int *anywhere) {
  struct user *user;
  look_up(id, &user);
  *anywhere = 0;
  memset(user->name, 0, 8); // not-safe
}
