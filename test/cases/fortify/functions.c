/* Each kind of write, and each spelling of a call. */
#define _GNU_SOURCE
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>
#include <wchar.h>

size_t strlcpy(char *, const char *, size_t), strlcat(char *, const char *, size_t);
struct pair { char key[8]; char value[8]; };
struct header { int kind, length; };
char b[8], text[8];
wchar_t w[8];

void copy(void *s) { memcpy(b, s, 9); } // overflow | level 1: aborts | clang level 2: aborts
void copy_backwards(void *s) { bcopy(s, b, 9); } // overflow
void spans(void) { struct pair p; memset(p.key, 0, sizeof p); } // member-overflow | note | level 3: passes
void padded(void) { strncpy(b, "a", 9); } // overflow | level 2: aborts
void cut(const char *s) { strlcpy(b, s, 9); } // bound-too-large | level 2: unchecked
void cut_append(const char *s) { strlcat(b, s, sizeof b); } // safe
void bounded_append(const char *s) { b[0] = 0; strncat(b, s, sizeof b); } // bound-too-large | level 2: checks
void bounded_append_left(const char *s) { strncat(text, s, sizeof text - strlen(text) - 1); } // safe
void bounded_append_short(void) { b[0] = 0; strncat(b, "abc", 100); } // safe | level 2: passes
void any_int(int n) { sprintf(b, "%d", n); } // unproven | note
void narrow_int(short n) { sprintf(b, "%d", n); } // safe
void guarded_int(unsigned n) { if (n <= 1000) sprintf(b, "page%u", n); } // unproven | warning
void padded_int(int n) { sprintf(b, "%08x", n); } // overflow | clang level 2: aborts
void precision(const char *s) { sprintf(b, "%.7s", s); } // safe
void given_precision(const char *s) { sprintf(b, "%.*s%%", 6, s); } // safe
void any_float(double x) { sprintf(b, "%.2f", x); } // unproven
void unknown_format(const char *f) { sprintf(b, f, 1); } // unproven
void listed(va_list ap) { vsnprintf(b, 9, "%d", ap); } // bound-too-large
void listed_any(va_list ap) { vsprintf(b, "%s", ap); } // unproven
void only_counts(void) { snprintf(NULL, 0, "%d", 1); } // safe
void line(void) { fgets(b, 9, stdin); } // bound-too-large | level 2: checks | clang level 2: unchecked
void line_fits(void) { fgets(b, sizeof b, stdin); } // safe
void items(FILE *f) { fread(b, 3, 3, f); } // bound-too-large | level 2: aborts
void items_span(FILE *f) { struct header h; fread(&h.kind, sizeof h, 1, f); } // bound-too-large | note
void received(void) { struct pair p; recv(0, p.key, 12, 0); } // bound-too-large | error | level 2: passes
void read_then_copy(void) { char in[8]; ssize_t n = read(0, in, sizeof in); if (n > 0) memcpy(b, in, n); } // safe
void allocating(void) { getcwd(NULL, 100); } // safe
void link_target(void) { readlink("/", b, 9); } // bound-too-large | level 2: aborts
void groups(void) { gid_t g[4]; getgroups(sizeof g, g); } // bound-too-large | says: 64 bytes
void polled(void) { struct pollfd p[2]; poll(p, 2, 0); } // safe
void polled_past(void) { struct pollfd p[2]; poll(p, 3, 0); } // bound-too-large | level 2: aborts
void wide(void) { wcscpy(w, L"1234567"); } // safe
void wide_past(void) { wcscpy(w, L"12345678"); } // overflow | says: 36 bytes
void wide_in_bytes(void) { wmemset(w, L'x', sizeof w); } // overflow
void wide_format(void) { swprintf(w, sizeof w, L"%d", 1); } // bound-too-large | clang level 2: aborts
void character(wchar_t c) { char m[4]; wctomb(m, c); } // bound-too-large
void character_fits(wchar_t c) { char m[16]; wctomb(m, c); } // safe
void descriptor(int fd) { fd_set s; FD_SET(fd, &s); } // unproven | note | level 2: checks
void descriptor_guarded(int fd) { fd_set s; if (fd >= 0 && fd < FD_SETSIZE) FD_CLR(fd, &s); } // safe | level 2: passes
void descriptor_edge(int fd) { fd_set s; if (fd >= 0 && fd <= FD_SETSIZE) FD_SET(fd, &s); } // unproven | warning
void descriptor_negative(void) { fd_set s; FD_SET(-1, &s); } // overflow | level 2: aborts
void scanned(void) { int n; scanf("%d %7s", &n, b); } // safe
void scanned_set(FILE *f) { fscanf(f, "%*s %8[^]x]", b); } // bound-too-large
void scanned_characters(void) { scanf("%8c", b); } // safe
void scanned_unbounded(void) { scanf("%s", b); } // unproven
void scanned_from_short(void) { sscanf("a b", "%s", b); } // safe
void scanned_numbers(void) { int n; scanf("%d", &n); } // not checked

void builtin(void) { __builtin_strcpy(b, "12345678"); } // overflow | level 2: unchecked
void no_limit(void) { __builtin___strcpy_chk(b, "12345678", (size_t)-1); } // overflow | level 2: unchecked
void own_limit(void) { __builtin___memset_chk(b, 0, 8, 4); } // safe | error | level 1: aborts
#define checked_copy(to, from) __builtin___strcpy_chk(to, from, __builtin_object_size(to, 1))
void own_macro(struct pair *p) { checked_copy(p->key, "12345678"); } // member-overflow | level 1: aborts | clang level 1: aborts
void chk_format(void) { __builtin___snprintf_chk(b, 9, 1, __builtin_object_size(b, 1), "x"); } // bound-too-large | level 2: aborts

__attribute__((access(write_only, 1, 2))) void produce(int *out, size_t count);
void accessed(void) { int out[4]; produce(out, 4); } // safe
void accessed_past(void) { int out[4]; produce(out, 5); } // bound-too-large | level 3: unchecked
void rest_of_struct(FILE *f) { struct pair p; fread(p.key + 2, sizeof p - 2, 1, f); } // bound-too-large | note
