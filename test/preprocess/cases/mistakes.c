// Each mistake is reported at its line, and reading goes on.

#frobnicate // error: bad-directive
#define // error: bad-directive
#define 1 2 // error: bad-directive
#undef "name" // error: bad-directive
#include nothing // error: bad-directive
#include "no-such-header.h" // error: missing-header
#embed "no-such-file" // error: missing-header
#embed "mistakes.c" colour(1) // error: bad-directive
#line twelve // error: bad-directive
#else // error: bad-directive
#endif // error: bad-directive
#error stop here // error: error-directive
#warning mind this // warning: warning-directive
#pragma GCC error "stop" // error: error-directive
_Pragma(1) // error: bad-directive

#if // error: bad-condition
#elif 1 + // error: bad-condition
#elif (1 // error: bad-condition
#elif 1 2 // error: bad-condition
#elif 1.5 // error: bad-condition
#elif "text" // error: bad-condition
#elif 1 / 0 // error: bad-condition
#elif defined( // error: bad-condition
#elif unknown(1) // error: bad-condition
#elif __has_include // error: bad-directive
#else
#else // error: bad-directive
#endif

#define twice(a, a) // error: bad-macro
#define unclosed(a // error: bad-macro
#define quotes(a) #b // error: bad-macro
#define pastes ## a // error: bad-macro
#define optional(...) __VA_OPT__(a // error: bad-macro

#define pair(a, b) a ## b
pair(1) // error: bad-macro-call
pair(1, 2, 3) // error: bad-macro-call
pair(+, /) // error: bad-paste
pair(still, _read) // => still_read

#pragma pack(3) // warning: pragma-pack
#pragma pack(pop) // warning: pragma-pack
#pragma pack 1 // warning: pragma-pack

#ifdef __STDC__ // error: bad-directive
pair(1, // error: bad-macro-call
