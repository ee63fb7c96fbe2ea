// oracles: clang
// target: x86_64-pc-windows-msvc
#include "check.h"

typedef unsigned __int64 wide;
__declspec(dllimport) __declspec(noreturn) void __cdecl quit(int);
typedef int(__stdcall *callback)(void *__ptr64, __unaligned short *);
char *__cdecl returns_pointer(void);
static __forceinline __int32 quick(void) { return 1i64 + 2ui8; }
__declspec(align(32)) struct before { char c; };
typedef struct __declspec(align(16)) { char c; } within;
struct base { int shared; };
struct derived { struct base; __declspec(align(8)) char own; };
enum big { BIG = 0xffffffff };

HOLDS(sizeof(wide) == 8 && sizeof(long) == 4 && sizeof L"a" == 4);
HOLDS(_Alignof(struct before) == 32 && sizeof(within) == 16);
HOLDS(__builtin_offsetof(struct derived, shared) == 0 && sizeof(struct derived) == 16);
HOLDS(sizeof(enum big) == 4 && BIG == -1);
