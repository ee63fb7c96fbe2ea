/* `aligned` and `_Alignas` raise the alignment of a member or a record. On a typedef, `aligned` can lower it too. */
typedef int int_1 __attribute__((aligned(1)));
typedef int int_16 __attribute__((aligned(16)));

struct member_raised { char c; int x __attribute__((aligned(16))); }; // x86_64: 32/16 0 128 | x86_64-windows: 32/16 0 128
struct member_not_lowered { char c; int x __attribute__((aligned(1))); }; // x86_64: 8/4 0 32
struct by_alignas { char c; _Alignas(8) char x; }; // x86_64: 16/8 0 64 | i686: 16/8 0 64
struct __attribute__((aligned(32))) record_raised { char c; }; // x86_64: 32/32 0 | i686-windows: 32/32 0
struct __attribute__((aligned)) biggest { char c; }; // x86_64: 16/16 0 | arm: 8/8 0 | s390x: 8/8 0
struct typedef_raises { char c; int_16 x; char d; }; // x86_64: 32/16 0 128 160 | x86_64-windows: 32/16 0 128 160
struct typedef_lowers { char c; int_1 x; }; // x86_64: 5/1 0 8 | x86_64-windows: 8/4 0 32
