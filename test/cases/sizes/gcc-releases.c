/* Where the releases of gcc differ, and rules that compilers.c lacks. Recorded from each at -O2. */
#include <stdlib.h>
#include <string.h>
#include "probe.h"

struct card { char first[8]; int age; char city[12]; };
struct line { int mark; char text[]; };
struct entry { int number; struct line line; };
struct tag { int kind; char text[4] __attribute__((strict_flex_array(1))); };
union bare { char text[4] __attribute__((strict_flex_array(3))); long align; };
struct around { int kind; union bare bare; };
union beside { struct tag tag; long align; };
struct note { int size; char text[] __attribute__((counted_by(size))); };

struct card card;
extern struct card deck[];
char page[40], tentative[];
static struct line filled = { 0, { 1, 2, 3 } };
void use(void *);

void of_literal(void) { char *p = strdup("abc"); PROBE(p); use(p); } // gcc: ? ? 0 0 | gcc-13: 4 4 4 4 | gcc-14: 4 4 4 4 | gcc-15: 4 4 4 4 | gcc-16: 4 4 4 4 | clang: 4 4 4 0
void of_array(void) { char *p = strdup(page); PROBE(p); use(p); } // gcc: ? ? 0 0 | gcc-13: ? ? 1 1 | gcc-14: ? ? 1 1 | gcc-15: ? ? 1 1 | gcc-16: ? ? 1 1 | clang: ? ? 0 0
void limit_of_array(void) { char *p = strndup(page, 100); PROBE(p); use(p); } // gcc: ? ? 0 0 | gcc-13: 40 40 1 1 | gcc-14: 40 40 1 1 | gcc-15: 40 40 1 1 | gcc-16: 40 40 1 1 | clang: ? ? 0 0
void limit_of_block(char *s) { char *b = malloc(64); strcpy(b, s); char *p = strndup(b, 99); PROBE(p); use(p); } // gcc: ? ? 0 0 | gcc-13: 64 64 1 1 | gcc-14: 64 64 1 1 | gcc-15: 64 64 1 1 | gcc-16: 64 64 1 1 | clang: ? ? 0 0
void limit_alone(char *s) { char *p = strndup(s, 5); PROBE(p); use(p); } // gcc: ? ? 0 0 | gcc-13: 6 6 1 1 | gcc-14: 6 6 1 1 | gcc-15: 6 6 1 1 | gcc-16: 6 6 1 1 | clang: ? ? 0 0
void closed_by_attribute(struct tag *t) { PROBE(t->text); } // own: ? 4 4 4 | gcc: ? ? 0 0 | gcc-13: ? 4 0 4 | gcc-14: ? 4 0 4 | gcc-15: ? 4 0 4 | gcc-16: ? 4 0 4 | clang: ? ? 0 4
void closed_in_union(union bare *u) { PROBE(u->text); } // gcc: ? ? 0 0 | gcc-13: ? ? 0 0 | gcc-14: ? ? 0 0 | gcc-15: ? ? 0 0 | gcc-16: ? ? 0 0 | clang: ? ? 0 4
void closed_in_last_union(struct around *a) { PROBE(a->bare.text); } // gcc: ? ? 0 0 | gcc-13: ? 4 0 4 | gcc-14: ? 4 0 4 | gcc-15: ? 4 0 4 | gcc-16: ? 4 0 4 | clang: ? ? 0 4
void closed_under_union(union beside *u) { PROBE(u->tag.text); } // gcc: ? ? 0 0 | gcc-13: ? 4 0 4 | gcc-14: ? 4 0 4 | gcc-15: ? 4 0 4 | gcc-16: ? 4 0 4 | clang: ? ? 0 4
void nested_flexible(struct entry *e) { PROBE(&e->line); } // gcc: ? 4 0 4 | gcc-13: ? 4 0 4 | gcc-14: ? ? 0 0 | gcc-15: ? ? 0 0 | gcc-16: ? ? 0 0 | clang: ? 4 0 4
void counted(void) { struct note *n = malloc(64); n->size = 5; PROBE(n->text); use(n); } // gcc: 60 60 60 60 | gcc-13: 60 60 60 60 | gcc-14: 60 60 60 60 | gcc-15: ? ? 0 0 | gcc-16: ? ? 0 0 | clang: 60 60 60 0
void unknown_step(unsigned i) { PROBE(page + (i & 7)); } // gcc: ? ? 0 0 | gcc-13: ? ? 0 0 | gcc-14: ? ? 0 0 | gcc-15: 40 40 0 0 | gcc-16: 40 40 0 0 | clang: ? ? 0 0
void unknown_step_in_member(unsigned i) { PROBE(card.first + i); } // gcc: ? ? 0 0 | gcc-13: ? ? 0 0 | gcc-14: ? ? 0 0 | gcc-15: 24 8 0 0 | gcc-16: 24 8 0 0 | clang: ? ? 0 0
void one_element(void) { PROBE(tentative); } // gcc: 1 1 1 1 | gcc-13: 1 1 1 1 | gcc-14: 1 1 1 1 | gcc-15: 1 1 1 1 | gcc-16: 1 1 1 1 | clang: 1 1 1 0
void extern_without_length(void) { PROBE(&deck[5].city[3]); } // gcc: ? ? 0 0 | gcc-13: ? ? 0 0 | gcc-14: ? ? 0 0 | gcc-15: ? ? 0 0 | gcc-16: ? ? 0 0 | clang: ? 9 0 9
void initialized_tail(void) { PROBE(&filled); } // gcc: 7 7 7 7 | gcc-13: 7 7 7 7 | gcc-14: 7 7 7 7 | gcc-15: 7 7 7 7 | gcc-16: 7 7 7 7 | clang: 7 7 7 7
void library_result(void) { char *p = memset(card.first + 1, 0, 1); p = (char *)memset(p + 2, 0, 1) + 1; PROBE(p); } // gcc: 20 4 20 20 | gcc-13: 20 4 20 20 | gcc-14: 20 4 20 20 | gcc-15: 20 4 20 20 | gcc-16: 20 4 20 20 | clang: 20 20 20 0
static __attribute__((noinline, noipa)) void unseen_length(int n) { struct card hand[n]; PROBE(hand[1].first); use(hand); } // gcc: ? 8 0 8 | gcc-13: ? 8 0 8 | gcc-14: ? 8 0 8 | gcc-15: ? 8 0 8 | gcc-16: ? 8 0 8 | clang: ? 8 0 8
void caller(void) { unseen_length(4); unseen_length(6); }
