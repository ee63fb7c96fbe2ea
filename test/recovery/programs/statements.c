/* Statements whose effect hangs on a macro or a function that a header brings. */
#include <stdio.h>
#include <string.h>
#define each(at, count) for (at = 0; at < count; at++)
#define FOREVER for (;;)
#define SET(name, value) name = value
#define grow(name) name += 100
#define CHECK(test) if (!(test)) return
#define require(test) do { if (!(test)) return; } while (0)
#define WIDEN() count = 100
#define RESET count = 1
#define LEAVE_IF(test) if (test) goto out
#define DECLARE_TEXT(name) char name[64]
#define SMALLER(a, b) ((a) < (b) ? (a) : (b))
#define unless(test) if (!(test))
#define NEVER 0
#define LONG_KIND 2
#define UNUSED __attribute__((unused))
#define IGNORE(expression)
#define as(type, value) ((type)(value))
#define PRI_WIDE "020d"
typedef unsigned long count_t;
extern void fail(const char *) __attribute__((noreturn));
static inline void fill(char *text) { strcpy(text, "fifteen letters"); }
static inline void lengthen(int *count) { *count = 100; }
static int shared_count = 4;
static inline void enlarge(void) { shared_count = 100; }
static char text[4];

void by_loop(void) { char b[8]; int i = 0; each(i, 20) { memset(b, 0, i); } }
void after_loop(void) { char b[8]; int i = 0; each(i, 20) puts(""); memset(b, 0, i); }
void by_forever(void) { char b[8]; int n = 0; FOREVER { if (++n == 20) break; } memset(b, 0, n); }
void by_set(void) { char b[8]; int n = 1; SET(n, 100); memset(b, 0, n); }
void by_set_back(void) { char b[8]; int n = 100; SET(n, 1); memset(b, 0, n); }
void by_pointer(void) { char small[2], large[9], *p = small; SET(p, large); memset(p, 0, 9); }
void by_grow(void) { char b[8]; int n = 1; grow(n); memset(b, 0, n); }
void by_check(int n) { char b[8]; if (n != 100) return; CHECK(n < 8); memset(b, 0, n); }
void by_require(int n) { char b[8]; if (n != 100) return; require(n < 8); memset(b, 0, n); }
void by_hidden_local(void) { char b[8]; int count = 1; WIDEN(); memset(b, 0, count); }
void by_bare_name(void) { char b[8]; int count = 100; RESET; memset(b, 0, count); }
void by_jump(int early) {
  char b[8];
  int n = 100;
  LEAVE_IF(early);
  n = 1;
out:
  memset(b, 0, n);
}
void by_shadow(void) { DECLARE_TEXT(text); strcpy(text, "longer than four"); }
void by_smaller(void) { char b[8]; memset(b, 0, SMALLER(100, sizeof b)); }
void by_unless(int n) { char b[8]; unless(n > 8) { n = 1; } else { n = 100; } memset(b, 0, n); }
void by_branch(void) { char b[8]; int n = 1; if (NEVER) n = 100; memset(b, 0, n); }
void by_case(void) { char b[8]; int n = 1; switch (2) { case LONG_KIND: n = 100; } memset(b, 0, n); }
void by_default(void) { char b[8]; int n = 1; switch (2) { case LONG_KIND: break; default: n = 100; } memset(b, 0, n); }
void by_parameter(UNUSED int n, char *to UNUSED) { char b[8]; memset(b, 0, 9); }
void by_ignored(void) { char b[8]; int n = 100; IGNORE(n = 1); memset(b, 0, n); }
void by_type_argument(void) { char b[8]; memset(b, 0, as(unsigned char, 260)); }
void by_format(void) { char b[16]; sprintf(b, "%" PRI_WIDE, 1); }
void by_typedef(void) { char b[8]; count_t n = 100; count_t *p = &n; *p = 1; memset(b, 0, n); }
void by_exit(int n) { char b[8]; if (n > 8 || n < 0) fail("long"); memset(b, 0, n); }
void by_helper(void) { char from[16] = "", b[8]; fill(from); strcpy(b, from); }
void by_address(void) { char b[8]; int n = 1; lengthen(&n); memset(b, 0, n); }
void by_static(void) { char b[8]; enlarge(); memset(b, 0, shared_count); }

static void clear(int count) { char b[8]; memset(b, 0, count); }
#define CLEAR_ALL() clear(100)
void clears_little(void) { clear(1); }
void clears_all(void) { CLEAR_ALL(); }

static void wipe(int count) { char b[8]; memset(b, 0, count); }
void wipes_little(void) { wipe(1); }
void wipes_all(void) { wipe(100); }
