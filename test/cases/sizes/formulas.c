/* Sizes that depend on run-time values. */
#include <stdlib.h>
#include <string.h>

#define SIZE(e, type) use(__builtin_dynamic_object_size(e, type))
void use(size_t);
struct list { int count; int items[] __attribute__((counted_by(count))); };
struct word { int length; char text[]; };
char line[40], page[100];

void string(const char *name) { char *p = malloc(strlen(name) + 1); SIZE(p, 0); } // own: ? | formula: strlen(name) + 1
void duplicate(const char *name) { char *p = strdup(name); SIZE(p, 0); } // own: ? | formula: strlen(name) + 1
void product(size_t rows, size_t columns) { char *p = calloc(rows, columns); SIZE(p, 0); } // own: ? | formula: rows * columns
void elements(size_t n) { int *p = malloc(n * sizeof *p); SIZE(p, 0); } // own: ? | formula: n * 4
void bounded(size_t n) { if (n > 50) return; char *p = malloc(n); SIZE(p, 0); } // own: 50 | formula: n
void variable_array(int n) { long row[n]; SIZE(row + 1, 0); } // own: ? | formula: n * 8 - 8
void flexible(unsigned short n) { struct word *p = malloc(sizeof *p + n); SIZE(p->text, 1); } // own: 65535 | formula: n
void counted(struct list *p) { SIZE(p->items, 1); } // own: ? | formula: p->count * 4
void counted_and_set(struct list *p) { p->count = 3; SIZE(p->items, 1); } // own: 12 | formula: none
void indexed(unsigned char i) { SIZE(line + i, 0); } // own: 40 | formula: 40 - i
void either(int c) { SIZE(c ? line : page, 0); } // own: 100 | formula: c ? 40 : 100
void fixed(void) { SIZE(line, 0); } // own: 40 | formula: none
__attribute__((access(write_only, 1, 2))) void promised(int *out, size_t n) { SIZE(out, 0); } // own: ? | formula: n * 4

static void carried(char *const p __attribute__((pass_object_size(0)))) { SIZE(p, 0); } // own: 36 | clang: 36
static void carried_dynamic(char *const p __attribute__((pass_dynamic_object_size(0)))) { SIZE(p, 0); } // own: ? | formula: n
void caller(size_t n) { carried(line + 4); carried_dynamic(malloc(n)); }
