// oracles: gcc
#include "check.h"

static counter;
implicit_result() { return counter; }
*implicit_pointer;
;
asm(".text");
__extension__ typedef long long extended;
int old(count, text, scale) register count; char *text; float scale; { return text[count] * scale; }
int (*old_returning_pointer(which))() int which; { return which ? old : 0; }
int prototyped_first(char);
int prototyped_first(c) char c; { return c; }
int ahead(int length; char text[length], int length) { return sizeof text; }
void unspecified(int rows, int matrix[*][*]);
extern int renamed(void) __asm__("other" "_name") __attribute__((weak));
int __attribute__((unused)) first, __attribute__((unused)) *__attribute__((unused)) second;
void (__attribute__((noreturn)) *gives_up)(void);
int __attribute__(()) __attribute__((, unused, )) sparse_attributes;
struct empty {};
struct loose { int a;; int last };
enum forward;
typedef enum forward forward_t;
enum forward { BEHIND = -1, OLD __attribute__((deprecated)) };
HOLDS((forward_t)-1 < 0);
register unsigned long stack_pointer asm("rsp");
extern void linker_symbol;
void *linker_address = &linker_symbol;
_Float128 quad = 1.0f128; __float128 other_quad = 1.0q; _Decimal64 money = 1.0dd; _Float32x extra; _Complex int gauss;
__thread int per_thread;
HAS_TYPE(9223372036854775808, __int128);

extern inline __attribute__((gnu_inline)) int replaced(void) { return 1; }
int replaced(void) { return 2; }

typedef union { int *number; char *text; } either __attribute__((transparent_union));
int takes_either(either);
int takes_either(int *number) { return *number; }
union value { int number; double real; };

int statements(int n, ...) {
  __label__ done;
  static void *targets[] = {&&again, &&done};
  static int offsets[] = {&&done - &&again};
  auto int nested(int);
  int nested(int by) { if (by) goto done; return n + by; }
  int lengths[n][n + 1], (*row)[n + 1] = lengths;
  struct { int items[n]; int after; } sized;
  __typeof__(lengths) twin;
  _Complex double z = 0;
again: __attribute__((unused));
  switch (n) {
    case 1 ... 5: n++; __attribute__((fallthrough));
    case 'a': case 'b': default: { case 7: break; }
    case 8:
  }
  __real__ z = sizeof sized + sizeof twin + sizeof(int[n]) + __builtin_offsetof(struct { int a[4]; }, a[n]);
  n = ({ int inner = nested(n); inner + 1; }) ?: ({ ; 2; });
  ({ });
  union value cast = (union value)1.5;
  asm volatile("" ::: "memory");
  __asm__ __inline__("" : [out] "=r"(n), "+m"(lengths) : "r"(row), "i"(1));
  asm goto("" :::: again, done);
  goto *targets[n];
done:
  int after_label = (void *)row + 1 > (void *)0;
  return __builtin_expect(n, 0) + (n ? (void)0 : (void)1, 2);
}

int builtins(char *to, __builtin_va_list list, long *shared) {
  HAS_TYPE(__builtin___memcpy_chk(to, to, 1, 1), void *);
  HAS_TYPE(__builtin___strcpy_chk(to, "", 1), char *);
  HAS_TYPE(__builtin___vsnprintf_chk(to, 1, 0, 1, "", list), int);
  HAS_TYPE(__builtin_strlen(to), unsigned long);
  HAS_TYPE(__builtin_alloca(1), void *);
  HAS_TYPE(__builtin_fabsl(1), long double);
  HAS_TYPE(__builtin_modf(1, 0), double);
  HAS_TYPE(__builtin_huge_valf(), float);
  HAS_TYPE(__builtin_bswap64(1), unsigned long);
  HAS_TYPE(__builtin_complex(1.f, 2.f), _Complex float);
  HAS_TYPE(__builtin_uaddl_overflow(1, 2, (unsigned long *)shared), _Bool);
  HAS_TYPE(__atomic_add_fetch(shared, 1, 0), long);
  HAS_TYPE(__sync_val_compare_and_swap(to, 1, 2), char);
  HAS_TYPE(__builtin_va_arg(list, double), double);
  HOLDS(__builtin_classify_type(to) == 5 && __builtin_has_attribute(renamed, weak));
  HOLDS(__builtin_add_overflow_p(127, 1, (char)0) && !__builtin_mul_overflow_p(127, 2, 0));
  HOLDS(__builtin_strcmp("ab", "ab") == 0 && __builtin_strcmp("a", "ab") < 0);
  return 0;
}
