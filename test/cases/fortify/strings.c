/* String lengths through literals, copies, appends, stores and guards. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct user { char name[8]; char shell[16]; };
static const char greeting[] = "good morning";
void fill(char *);

void constant_array(void) { char b[12]; strcpy(b, greeting); } // overflow | level 2: aborts | says: writes 13 bytes into b, which holds 12
void exact_fit(void) { char b[13]; strcpy(b, greeting); } // safe | none | level 2: passes
void earlier_copy(void) { char a[32], b[4]; strcpy(a, "four"); strcpy(b, a); } // overflow
void appended(void) { char b[8] = "abc"; strcat(b, "de"); strcat(b, "fg"); } // safe
void appended_too_far(void) { char b[8] = "abc"; strcat(b, "de"); strcat(b, "fgh"); } // overflow
void appended_in_loop(void) { char b[8] = ""; for (int i = 0; i < 4; i++) strcat(b, "ab"); } // overflow
void loop_may_stop(int n) { char b[8] = ""; for (int i = 0; i < 4 && i != n; i++) strcat(b, "ab"); } // unproven | warning
void filled_and_ended(void) { char a[32], b[16]; memset(a, 'x', 16); a[16] = 0; strcpy(b, a); } // overflow
void cut_short(void) { char a[32] = "a rather long text", b[4]; a[3] = 0; strcpy(b, a); } // safe
void forgotten(void) { char a[32] = "a", b[4]; fill(a); strcpy(b, a); } // unproven | note | level 2: checks
void smaller_source(void) { char a[8], b[8]; fill(a); strcpy(b, a); } // safe
void source_may_run_on(struct user *u) { char b[8]; strcpy(b, u->name); } // unproven
void ended_by_hand(const char *s) { char a[32], b[8]; strncpy(a, s, 7); a[7] = 0; strcpy(b, a); } // safe
void one_branch(int c) { char b[4]; strcpy(b, c ? "on" : "offline"); } // unproven | warning
void both_branches(int c) { char b[4]; strcpy(b, c ? "online" : "offline"); } // overflow
void matching_branches(int c) { char a[4], b[8]; strcpy(c ? a : b, c ? "on" : "offline"); } // safe
void guard(const char *s) { char b[8]; if (strlen(s) >= sizeof b) return; puts(s); strcpy(b, s); } // safe
void guard_edge(const char *s) { char b[8]; if (strlen(s) > sizeof b) return; strcpy(b, s); } // unproven | warning
void guard_backwards(const char *s) { char b[8]; if (strlen(s) >= sizeof b) strcpy(b, s); } // overflow
void guard_then_change(char *s) { char b[8]; if (strlen(s) < 8) { fill(s); strcpy(b, s); } } // unproven
void guard_on_sum(const char *s, const char *t) { char b[8]; if (strlen(s) + strlen(t) >= 8) return; strcpy(b, s); strcat(b, t); } // safe
void guard_on_element(char **v, int i) { char b[8]; if (strlen(v[i]) < 8) strcpy(b, v[i]); } // safe
static int fits(const char *s, size_t n) { return strlen(s) < n; }
void guard_in_helper(const char *s) { char b[8]; if (fits(s, sizeof b)) strcpy(b, s); } // safe
void joined(const char *s, const char *t) { char *p = malloc(strlen(s) + strlen(t) + 2); sprintf(p, "%s/%s", s, t); } // safe
void joined_short(const char *s, const char *t) { char *p = malloc(strlen(s) + strlen(t) + 1); sprintf(p, "%s/%s", s, t); } // overflow | says: strlen(s) + strlen(t) + 2
void clamped(const char *s, size_t n) { char b[8]; memcpy(b, s, n < sizeof b ? n : sizeof b); } // safe
void signed_count(const char *s, int n) { char b[8]; if (n <= 8) memcpy(b, s, n); } // unproven
void count_may_wrap(const char *s, size_t n) { char *p = malloc(n + 1); memset(p, 0, n); } // unproven
void before_the_start(void) { char b[8]; memset(b - 1, 0, 2); } // overflow | says: before the start of b
void unreachable(void) { char b[2]; if (sizeof b > 2) strcpy(b, "long"); } // safe | none | says: cannot be reached
void unknown_member(struct user *u) { strcpy(u->name, "administrator"); } // member-overflow | error | level 2: aborts | clang level 2: unchecked | says: land in u->shell
void unknown_pointer(char *p) { strcpy(p, "x"); } // unproven | note | level 3: unchecked
struct node { char *name; size_t length; };
void kept_in_member(struct node *n, const char *s) { n->length = strlen(s); n->name = malloc(n->length); strcpy(n->name, s); } // overflow
void any_store_may_change_it(int *p, const char *s) { char b[8]; if (strlen(s) < 8) { *p = -1; strcpy(b, s); } } // unproven
void length_in_short(const char *s) { short n = strlen(s); char *p = malloc(n + 1); strcpy(p, s); } // unproven | note | says: may wrap
void length_in_int_short(const char *s) { int n = strlen(s); char *p = malloc(n); strcpy(p, s); } // overflow
void block_exists(size_t n) { int *p = calloc(n, sizeof *p); memset(p, 0, n * sizeof *p); } // safe
void one_more_than_block(const char *s, size_t n) { memcpy(malloc(n), s, n + 1); } // overflow
void line_was_read(void) { char l[80], b[16]; if (fgets(l, 16, stdin)) strcpy(b, l); } // safe
void line_may_be_missing(void) { char l[80], b[16]; fgets(l, 16, stdin); strcpy(b, l); } // unproven
void word_was_scanned(void) { char l[80], b[16]; int n; if (scanf("%d %15s", &n, l) == 2) strcpy(b, l); } // safe
void word_may_be_missing(void) { char l[80], b[16]; int n; if (scanf("%d %15s", &n, l) >= 1) strcpy(b, l); } // unproven
void later_turn(FILE *f) { char b[100]; size_t got = 0, n; while (got < 100 && (n = fread(b + got, 1, 100, f))) got += n; } // unproven | warning
void range_initializer(void) { char a[10] = { [0 ... 4] = 'a' }, b[4]; strcpy(b, a); } // overflow
void wrap_ruled_out(const char *s, size_t n) { size_t all = n + 8; if (all < n) return; memcpy((char *)malloc(all) + 8, s, n); } // safe
void has_prefix(const char *s) { char *p = malloc(strlen(s) + 1); if (!strncmp(s, "abc", 3)) memcpy(p, s, 3); } // safe
