// oracles: gcc clang
#include "check.h"

struct __attribute__((aligned(32))) twice { char c; } __attribute__((aligned(4)));
struct anonymous { char c; __attribute__((packed)) struct { char d; int x; }; };
#pragma ms_struct on
struct by_pragma { char c; int x : 3; };
#pragma ms_struct off

#ifdef __clang__
HOLDS(sizeof(struct twice) == 32 && sizeof(struct anonymous) == 9 && sizeof(struct by_pragma) == 8);
#else
HOLDS(sizeof(struct twice) == 4 && sizeof(struct anonymous) == 12 && sizeof(struct by_pragma) == 4);
#endif
