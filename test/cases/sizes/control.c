/* Every kind of control flow, and what conditions say. */
#include <stdlib.h>
#include <string.h>
#include "probe.h"

struct card { char first[8]; char last[8]; int age; char city[12]; };
struct card card, cards[3];
char line[40], page[100];
void work(void);
_Noreturn void fail(void);

void cases(int c) { char *p; switch (c) { case 1: p = line; break; case 2: p = page; /* falls */ case 3: p = card.last; break; default: return; } PROBE(p); } // own: 40 40 24 8
void case_value(int c) { switch (c) { case 4 ... 6: case 9: PROBE(line + c); } } // own: 36 36 31 31
void no_case_left(unsigned c) { char *p = page; switch (c & 1) { case 0: case 1: p = line; } PROBE(p); } // own: 40 40 40 40
void forward(int c) { char *p = line; if (c) goto done; p = page; done: PROBE(p); } // own: 100 100 40 40
void backward(int n) { char *p = card.last; again: p++; if (n--) goto again; PROBE(p); } // own: 23 7 0 0
void into_loop(int n) { char *p = line; if (n) goto inside; while (n++ < 9) { p = page; inside: work(); } PROBE(p); } // own: ? ? ? ?
void early_return(int c) { char *p = c ? line : page; if (!c) return; PROBE(p); } // own: 40 40 40 40
void never_returns(int c) { char *p = line; if (c) { p = page; fail(); } PROBE(p); } // own: 40 40 40 40
void counted_loop(void) { char *p = line; for (int i = 0; i < 5; i++) p += 2; PROBE(p); } // own: 30 30 30 30
void long_loop(void) { for (int i = 0; i < 90; i++) PROBE(page + i); } // own: 100 100 11 11
void after_long_loop(int n) { int i = 0; while (i < 90 && n--) i++; PROBE(page + i); } // own: 100 100 10 10
void to_the_end(void) { for (char *p = page; p < page + 80; p++) PROBE(p); } // own: 100 100 21 21
void guarded(int i) { if (i >= 2 && i < 10) PROBE(line + i); } // own: 38 38 31 31
void guarded_unsigned(int i) { if ((unsigned)i < 10) PROBE(line + i); } // own: 40 40 31 31
void guard_in_flag(int i) { int fits = i >= 0 && i < 10; if (fits) PROBE(line + i); } // own: 40 40 31 31
void any_index(int i) { PROBE(card.last + i); } // own: 32 32 0 0
void any_element(unsigned i) { PROBE(cards[i % 3].last); } // own: 88 8 24 8
void chosen_together(int c) { char *p = line; int skip = 30; if (c) { p = page; skip = 90; } PROBE(p + skip); } // own: 10 10 10 10
void null_on_one_path(int c) { char *p = c ? line : 0; PROBE(p); } // own: ? ? ? ?
void null_ruled_out(int c) { char *p = c ? line : 0; if (p) PROBE(p); } // own: 40 40 40 40
void out_and_back(void) { char *p = card.last - 4; PROBE(p + 6); } // own: 22 22 22 6
void before_the_start(void) { PROBE(line - 1); } // own: 0 0 0 0
void first_member_container(void) { char *f = card.first; PROBE((struct card *)f); } // own: 32 32 32 32
void statement_value(void) { PROBE(({ char *p = line; p + 1; })); } // own: 39 39 39 39
void dead(void) { if (0) PROBE(line); } // own: 40 40 40 40
void dead_variable(void) { char *p = line; if (0) PROBE(p); } // own: ? ? ? ?
void asserted(void) { _Static_assert(__builtin_object_size(card.last, 1), ""); } // own: 8
void counted_in_body(void) { char *p = line; for (int i = 0;; p++) if (i++ == 5) break; PROBE(p); } // own: 35 35 35 35
void hundred_turns(void) { char big[500], *p = big; for (int i = 0; i < 100; i++) p += 2; PROBE(p); } // own: 300 300 300 300
void too_many_turns(void) { char big[5000]; for (int i = 0; i < 4000; i++) PROBE(big + i); } // own: 5000 5000 1001 1001

static char *const names[] = { line, page + 10 };
static char *never_changed = line + 4;
char *anyones = line;
void constant_table(unsigned i) { PROBE(names[i & 1]); } // own: 90 90 40 40
void constant_in_fact(void) { PROBE(never_changed); } // own: 36 36 36 36
void changeable_global(void) { PROBE(anyones); } // own: ? ? ? ?

void found(void) { extern char entry[40]; char *p = strchr(entry, ':'); if (p) PROBE(p); } // own: 40 40 1 1
void copied_to_end(void) { char *p = stpcpy(card.last, "abc"); PROBE(p); } // own: 21 5 21 5
void aligned(void) { void *p; if (posix_memalign(&p, 16, 48) == 0) PROBE(p); } // own: 48 48 48 48
void fresh_each_turn(int n) { char *p = malloc(8); while (n--) p = malloc(16); PROBE(p); } // own: 16 16 8 8

static void callee(char *p) { PROBE(p); } // own: 40 40 24 8
void first_caller(void) { callee(line); }
void second_caller(void) { callee(card.last); }
void open_to_all(char *p) { PROBE(p); } // own: ? ? ? ?
void third_caller(void) { open_to_all(line); }
static char *onward(char *p, int n) { return n ? onward(p + 1, n - 1) : p; }
void recursion(int n) { char *p = onward(line, n); PROBE(p); } // own: ? ? ? ?
void two_places_one_loop(int a, int b, int n) { char *p = a ? line : page; if (b) p = a ? line + 2 : page; while (n--) p++; PROBE(p); } // own: 100 100 0 0
void default_then_case(int n) { char *p = line; switch (n) { case 0: case 1: break; default: if (n == 1) p = page; } PROBE(p); } // own: 40 40 40 40

static char *only_read[] = { line, page }, *written[] = { line }, *handed_out[] = { line };
static struct { char *rows[1][1]; } row_handed_out = { { { line } } };
char **change(void) { written[0] = page; return line[0] ? &handed_out[0] : row_handed_out.rows[0]; }
void table_only_read(int i) { PROBE(only_read[i]); } // own: 100 100 40 40
void table_written(void) { PROBE(written[0]); } // own: ? ? ? ?
void table_handed_out(void) { PROBE(handed_out[0]); } // own: ? ? ? ?
void table_row_handed_out(void) { PROBE(row_handed_out.rows[0][0]); } // own: ? ? ? ?
