/* What cannot be followed is forgotten. */
#include <setjmp.h>
#include <string.h>
#include "probe.h"

struct holder { int length; char *text; };
char line[40], page[100], *global;
void work(void), keep(void *);
char **somewhere(void);
jmp_buf back;

void global_kept(void) { global = line; PROBE(global); } // own: 40 40 40 40
void global_across_call(void) { global = line; work(); PROBE(global); } // own: ? ? ? ?
void local_across_call(void) { char *p = line; work(); PROBE(p); } // own: 40 40 40 40
void escaped_earlier(void) { char *p; keep(&p); p = line; work(); PROBE(p); } // own: ? ? ? ?
void escapes_in_a_struct(void) { char *p = line; struct holder h = { 0, (char *)&p }; keep(&h); PROBE(p); } // own: ? ? ? ?
void escapes_later_in_loop(int n) { char *p = line; while (n--) { p = line; work(); PROBE(p); keep(&p); } } // own: ? ? ? ?
void unknown_store(char **where) { global = line; *where = page; PROBE(global); } // own: ? ? ? ?
void may_be_the_global(char **where) { *where = page; global = line; PROBE(*where); } // own: ? ? ? ?
void one_of_two(int c) { char *p = line, *q = line; *(c ? &p : &q) = page; PROBE(p); } // own: 100 100 40 40
void through_integer(void) { char *p = line; *(char **)(unsigned long)&p = page; PROBE(p); } // own: ? ? ? ?
void overwritten_bytes(char *from) { char *p = line; memcpy(&p, from, sizeof p); PROBE(p); } // own: ? ? ? ?
void copied_bytes(void) { char *p = line, *q = page; memcpy(&p, &q, sizeof p); PROBE(p); } // own: 100 100 100 100
void other_union_member(void) { union { char *p; int i; } u = { line }; u.i = 1; PROBE(u.p); } // own: ? ? ? ?
void is_volatile(void) { char *volatile p = line; char *q = p; PROBE(q); } // own: ? ? ? ?
void assembly(void) { char *p = line; __asm__("" : "+r"(p)); PROBE(p); } // own: ? ? ? ?
void jumped_back(void) { char *p = line; if (setjmp(back)) PROBE(p); p = page; work(); } // own: ? ? ? ?
void nested_function(void) { char *p = line; void set(void) { p = page; } set(); PROBE(p); } // own: ? ? ? ?
static void reset(char ***p) { **p = page; }
void cleaned_up(void) { char *p = line; { __attribute__((cleanup(reset))) char **q = &p; } PROBE(p); } // own: ? ? ? ?
void wraps(void) { unsigned char i = 250; i += 10; PROBE(line + i); } // own: 36 36 36 36
void may_wrap(unsigned i) { if (i > 5) PROBE(line + (unsigned)(i + 1)); } // own: 40 40 0 0
void unsigned_step_back(int i) { unsigned long step = i; PROBE(line + 20 + step); } // own: 40 40 0 0
void negative_quotient(signed char i) { PROBE(page + i / 7); } // own: 100 100 0 0
