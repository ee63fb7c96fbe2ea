// Conditionals, and the arithmetic of #if.

#define ONE 1
#define HAS_ONE defined(ONE)
#if -1 < 0u
unsigned // =>
#elif 0xffffffffffffffff == -1 && (1 ? -1 : 0u) > 0 && -1 >> 63 == -1 && -7 / 2 == -3 && 010 + 0b11 == 11
wraps // => wraps
#else
last // =>
#endif

#if 0 && 1 / 0 || (1 ? 2 : 1 % 0)
short_circuit // => short_circuit
#endif
#if HAS_ONE && defined ONE && !defined TWO && !undefined_name
defined_names // => defined_names
#endif
#if 'a' == 97 && '\377' < 0 && L'\u00e9' == 233 && 'ab' == 0x6162 && u'\xffff' > 0
characters // => characters
#endif

#ifdef TWO
#elifndef ONE
#elifdef ONE
elifdef // => elifdef
#elif 1 / 0
#endif

#if 0
A dead branch needn't be C. /* Nor does this quote open a comment.
#nonsense
#if (
#else
#error nested
#endif
"/*"
#else
alive // => alive
#endif

/* A comment may come before the # */ # /* and after it */ if ONE /* and may run
   over lines */ + 1 == 2
comments // => comments
#endif
/*
#error this is inside a comment
*/
#

#if __has_include(<stddef.h>) && !__has_include("no/such/file.h") && defined __has_include
has_include // => has_include
#endif
