// oracles: gcc clang
#include "check.h"

long unsigned const int long mixed;
HAS_TYPE(&mixed, const unsigned long long *);
int (*(*table[3])(void))[5];
HOLDS(sizeof table == 24 && sizeof *table[0]() == 20);
void (*handler(int, void (*)(int)))(int);
HAS_TYPE(handler(0, 0), void (*)(int));

extern int later[];
int later[7];
extern int later[];
HOLDS(COUNT(later) == 7);

struct bits { unsigned narrow : 3, full : 32; long wide : 40; } bits;
HAS_TYPE(+bits.narrow, int);
HAS_TYPE(+bits.full, unsigned);
HAS_TYPE((short)1 + (char)1, int);
HAS_TYPE(1u + 1L, long);
HAS_TYPE(1ul + 1LL, unsigned long long);
HAS_TYPE(1 << 1L, int);
HAS_TYPE(1.f + 1L, float);
HAS_TYPE(1.0 + 1.0fi, _Complex double);
HAS_TYPE(__real__ 1.0fi, float);
HAS_TYPE(later - later, long);
HAS_TYPE((0, later), int *);
HAS_TYPE(1 ? (const int *)0 : (volatile int *)0, const volatile int *);
HAS_TYPE(1 ? (void *)0 : later, int *);
HAS_TYPE(1 ? (void *)later : later, void *);

/* The kernel's test for a constant rests on the difference between the last two. */
#define IS_CONSTANT(x) (sizeof(int) == sizeof(*(8 ? ((void *)((long)(x) * 0l)) : (int *)8)))
HOLDS(IS_CONSTANT(5) && !IS_CONSTANT(later[0]));

HOLDS(_Generic(later, int *: 1, default: 0) && _Generic(mixed, unsigned long long: 1, default: 0));
HOLDS(_Generic("s", char *: 1, const char *: 0) && _Generic((char)0, signed char: 0, unsigned char: 0, char: 1));

typedef int byte_int __attribute__((mode(QI)));
typedef unsigned word_int __attribute__((__mode__(__word__)));
typedef float four_floats __attribute__((vector_size(16)));
typedef int four_ints __attribute__((vector_size(16)));
typedef long loose_long __attribute__((aligned(1)));
four_floats lanes = {1, 2, 3, 4};
HOLDS(sizeof(byte_int) == 1 && sizeof(word_int) == 8 && sizeof lanes == 16 && sizeof lanes[0] == 4);
HAS_TYPE(lanes < lanes, four_ints);
HAS_TYPE(2 * lanes, four_floats);
HOLDS(_Alignof(loose_long) == 1 && sizeof(struct { char c; loose_long l; }) == 9);
_Alignas(32) char aligned_char;
struct __attribute__((packed)) tight { char c; int i; } tight;
HOLDS(__alignof__(aligned_char) == 32 && __alignof__(tight.i) == 1 && sizeof(_Atomic(long)) == 8);
HOLDS(sizeof(void) == 1 && sizeof(__builtin_va_list) == 24 && sizeof(__int128_t) == 16);

typedef int name;
struct shadows { name name; unsigned name_bits : 2; const name : 2; };
int takes_function(int(name));
HAS_TYPE(takes_function, int(int (*)(int)));
long shadowed(long name) { HOLDS(sizeof(name) == 8); return (name) - 1; }
void scopes(void) {
  { enum { name }; HOLDS(name == 0); }
  for (char name = 0; name; ) ;
  if (sizeof(enum { name })) ;
  name *pointer;
  { name name = sizeof(name); name * 2; }
  { struct bits; struct bits { char c; }; HOLDS(sizeof(struct bits) == 1); }
  { typedef char name, *names; names list; HOLDS(sizeof *list == 1); }
  __auto_type inferred = later;
  HAS_TYPE(inferred, int *);
  HOLDS(sizeof __func__ == 7);
name:
  goto name;
}
void adjusted(int array[static const 3], int matrix[][4], int function(void)) {
  HAS_TYPE(&array, int *const *);
  HOLDS(sizeof *matrix == 16 && sizeof function == 8);
}
