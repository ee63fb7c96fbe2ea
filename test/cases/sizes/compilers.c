/* Each rule of the two compilers' policies. The columns were recorded from gcc 12 and clang 22 at -O2. */
#include <stdlib.h>
#include <string.h>
#include "probe.h"

struct card { char first[8]; char last[8]; int age; char city[12]; };
struct addr { char a, b; char path[20]; };
struct env { int k; struct addr to; };
struct g2 { int used; char cell[3][5]; };
union u { char a[4]; char b[20]; struct addr s; };
struct su { int k; union { char a[4]; char b[20]; } u; };
struct holder { int length; char *text; };

struct card card, cards[3];
char line[40], m[3][5], *gp;
union u u;
struct { struct addr a; char x[50]; } pad;
struct { int k; char buf[60]; int z; } sb;
void ext(void), esc(void *);
static char *id(char *p) { return p; }

/* Behind a pointer, gcc opens an array that is last in one struct, and clang one that is last all the way out. */
void union_member(union u *pu) { PROBE(pu->a); } // gcc: ? ? 0 0 | clang: ? ? 0 4
void struct_in_union(union u *pu) { PROBE(pu->s.path); } // gcc: ? ? 0 0 | clang: ? ? 0 20
void union_in_struct(struct su *ps) { PROBE(ps->u.a); } // gcc: ? ? 0 0 | clang: ? ? 0 4
void address_of_tail(struct addr *pa) { PROBE(&pa->path); } // gcc: ? ? 0 0 | clang: ? 20 0 20
void inside_tail(struct addr *pa) { PROBE(&pa->path[3]); } // gcc: ? ? 0 0 | clang: ? ? 0 17
void last_is_struct(struct env *pe) { PROBE(&pe->to); } // gcc: ? 22 0 22 | clang: ? 22 0 22
void declared_union(void) { PROBE(u.a); } // gcc: 22 4 22 4 | clang: 22 4 22 4
void pointer_to_inner(void) { struct addr *p = &pad.a; PROBE(p->path); } // gcc: 70 70 70 70 | clang: 70 70 70 20

/* clang takes a row for a member; gcc does so only where the row is indexed. */
void row(void) { PROBE(m[1]); } // gcc: 10 10 10 10 | clang: 10 5 10 5
void in_row(void) { PROBE(&m[1][2]); } // gcc: 8 3 8 3 | clang: 8 3 8 3
void trailing_row(struct g2 *pg) { PROBE(pg->cell[1]); } // gcc: ? ? 0 0 | clang: ? 5 0 5
void in_trailing_row(struct g2 *pg) { PROBE(&pg->cell[1][2]); } // gcc: ? 3 0 3 | clang: ? 3 0 3

/* A variable index loses the object, but not a member that is named after it. */
void variable_index(unsigned i) { PROBE(&line[i & 7]); } // gcc: ? ? 0 0 | clang: ? ? 0 0
void guarded_index(unsigned i) { char *p = line; if (i < 8) PROBE(p + i); } // gcc: ? ? 0 0 | clang: ? ? 0 0
void member_after_index(unsigned i) { PROBE(&cards[i].last[2]); } // gcc: ? 6 0 6 | clang: ? 6 0 6
void index_after_member(unsigned i, struct card *pc) { PROBE(&pc->last[i]); } // gcc: ? ? 0 0 | clang: ? ? 0 0
void table(unsigned i) { char *a[2] = { line, card.last }; PROBE(a[i & 1]); } // gcc: ? ? 0 0 | clang: ? ? 0 0
void chosen_index(int c) { PROBE(line + (c ? 2 : 5)); } // gcc: 38 38 38 35 | clang: 38 38 35 0

/* A constant that is only propagated comes too late to keep the member. */
void propagated(void) { int k = 3; PROBE(card.last + k); } // gcc: 21 21 21 21 | clang: 21 21 21 0
void const_index(void) { const int k = 3; PROBE(card.last + k); } // gcc: 21 5 21 21 | clang: 21 5 21 5
void const_pointer(void) { char *const p = card.last; PROBE(p); } // gcc: 24 8 24 8 | clang: 24 8 24 8
void propagated_element(void) { int k = 1; PROBE(cards[k].last); } // gcc: 56 8 56 56 | clang: 56 8 56 8

/* gcc folds a cast or a sum of a constant address before it looks for members; for clang a cast hides them. */
void sum_then_member(void) { PROBE((cards + 1)->last); } // gcc: 56 56 56 56 | clang: 56 8 56 8
void cast_member(void) { PROBE(((struct card *)sb.buf)->last); } // gcc: 56 52 56 56 | clang: 56 56 56 0
void cast_then_step(void) { PROBE((int *)card.last + 1); } // gcc: 20 4 20 20 | clang: 20 20 20 0
void address_then_arrow(void) { PROBE((&card)->last); } // gcc: 24 8 24 8 | clang: 24 8 24 8

/* After a step back, gcc falls back on the whole member or object. */
void before_member(void) { PROBE(card.last - 2); } // gcc: 26 8 26 26 | clang: 26 26 26 0
void negative_index(void) { PROBE(&card.last[-2]); } // gcc: 26 0 26 0 | clang: 26 26 26 0
void one_sum(void) { PROBE(card.last + 4 - 2); } // gcc: 22 6 22 22 | clang: 22 6 22 6
void two_statements(void) { char *p = card.last; p += 4; p -= 2; PROBE(p); } // gcc: 22 8 22 22 | clang: 22 22 22 0
void back_after_join(int c) { char *p = c ? line + 10 : card.last; p -= 2; PROBE(p); } // gcc: 40 40 0 0 | clang: 32 32 26 0

/* gcc keeps a member through variables, memory and inlined helpers; clang only where the operand names it. */
void joined(int c) { char *p = card.last; if (c) p += 2; PROBE(p); } // gcc: 24 8 22 8 | clang: 24 24 22 0
void in_struct(void) { struct holder h; h.text = card.last; PROBE(h.text); } // gcc: 24 8 24 8 | clang: 24 24 24 0
void in_global(void) { gp = card.last; PROBE(gp); } // gcc: 24 8 24 8 | clang: 24 24 24 0
void inlined(void) { char *p = id(card.last + 2); PROBE(p); } // gcc: 22 6 22 22 | clang: 22 22 22 0
void member_of_either(int c, struct card *pc) { struct card *p = c ? &card : pc; PROBE(p->last); } // gcc: ? 8 0 8 | clang: ? 8 0 8
void unknown_then_variable(struct card *pc) { char *p = pc->last; PROBE(p + 1); } // gcc: ? 7 0 7 | clang: ? ? 0 0

/* gcc takes what a pointer had before a loop; clang unrolls the loop or gives up. */
void counted_loop(void) { char *p = card.last; for (int k = 0; k < 3; k++) p++; PROBE(p); } // gcc: 24 8 0 0 | clang: 21 21 21 0
void open_loop(int c) { char *p = line; for (int k = 0; k < c; k++) { ext(); p++; } PROBE(p); } // gcc: 40 40 0 0 | clang: ? ? 0 0
void backward_loop(int c) { char *p = line + 20; for (int k = 0; k < c; k++) { ext(); p--; } PROBE(p); } // gcc: 40 40 0 0 | clang: ? ? 0 0

/* Only clang knows a choice of constant sizes, and the strdup family. */
void chosen_size(int c) { size_t n = 10; if (c) n = 20; char *p = malloc(n); PROBE(p); esc(p); } // gcc: ? ? 0 0 | clang: 20 20 10 0
void chosen_offset(int c) { char *p = line; int k = 2; if (c) k = 4; PROBE(p + k); } // gcc: ? ? 0 0 | clang: 38 38 36 0
void ranged_size(unsigned i) { char *p = malloc(i & 15); PROBE(p); esc(p); } // gcc: ? ? 0 0 | clang: ? ? 0 0
void duplicate(void) { char *p = strndup("abcdef", 3); PROBE(p); esc(p); } // gcc: ? ? 0 0 | clang: 4 4 4 0
void chosen_length(int c) { char v[c ? 4 : 8]; PROBE(v); esc(v); } // gcc: ? ? 0 0 | clang: 8 8 4 0
