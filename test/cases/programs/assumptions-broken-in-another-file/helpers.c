#include "helpers.h"
#include <stdlib.h>
#include <string.h>

char title[8];
struct user *current;
static struct user users[3];
static char *last;

void grow(struct buffer *buffer) { buffer->data = realloc(buffer->data, buffer->size *= 2); }
void release_both(char *one, char *other) { free(one); free(other); }
void replace(char *to, char *old) { free(old); memset(to, 0, 8); }
char *scratch(size_t size) { free(last); return last = malloc(size); }
void *allocate(size_t size) { return malloc(size); }
void load(char *to, const char *from) { strncpy(to, from, 8); }
void load_cut(char *to, const char *from) { strncpy(to, from, 8); to[7] = 0; }
void start(const char *text) { strncpy(title, text, sizeof title); current = malloc(sizeof(int)); }
struct user *find(unsigned id) { return id <= 3 ? &users[id] : NULL; }

char rule[8];

void release_all(struct node *list) { for (; list; list = list->next) free(list->data); }
void look_up(unsigned id, struct user **found) { *found = &users[id]; }
void draw_rule(void) { for (int i = 0; i < 8; i++) rule[i] = '-'; }

void (*release)(void *) = free;

void load_span(struct span *span, const char *from) { strncpy(span->start, from, span->count); }
char *loaded(const char *from) { return *from ? strncpy(malloc(8), from, 8) : calloc(8, 1); }

#define TEN(step) step step step step step step step step step step
void load_slowly(char *to, const char *from) { TEN(TEN(if (rand() == 1) srand(1);)) strncpy(to, from, 8); }
void close_slowly(struct node *node) { TEN(TEN(if (rand() == 1) srand(1);)) free(node->data); }
