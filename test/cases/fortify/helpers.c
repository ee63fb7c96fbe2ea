/* A helper is judged in the context of each caller. */
#include <string.h>

struct user { char name[8]; int id; };
char small[4], large[64];

static void all_callers_fit(char *to) { strcpy(to, "text"); } // safe
static void one_caller_overflows(char *to) { strcpy(to, "text"); } // overflow | says: when called from second at line 21
void open_to_others(char *to) { strcpy(to, "text"); } // unproven
void open_and_overflows(struct user *u, const char *name) { strcpy(u->name, name); } // member-overflow | says: from second
static void address_taken(char *to) { strcpy(to, "text"); } // unproven
static void inner(char *to, size_t n) { memset(to, 0, n); } // overflow | says: through outer
static void outer(char *to, size_t n) { inner(to, n + 1); }
static void recursive(char *to, int n) { strcpy(to, "x"); if (n) recursive(to + 1, n - 1); } // unproven
void (*hook)(char *) = address_taken;

void first(int n) {
  all_callers_fit(large); one_caller_overflows(large); open_to_others(large); address_taken(large); recursive(large, n);
}
void second(struct user *u) {
  one_caller_overflows(small); open_and_overflows(u, "administrator"); outer(small, sizeof small);
}

/* A function of the program's own is not the library's, whatever its name. */
static int read(int a, char *b, int c) { return a + c + *b; }
int own_read(void) { return read(0, small, 100); } // not checked
int poll(char *flag, int times, int wait) { return *flag + times + wait; }
int own_poll(void) { return poll(small, 100, 0); } // not checked
static size_t strlcpy(char *to, const char *from, size_t n) { size_t i = 0; while (i + 1 < n && (to[i] = from[i])) i++; return i; }
void own_strlcpy(const char *s) { strlcpy(small, s, sizeof large); } // bound-too-large
