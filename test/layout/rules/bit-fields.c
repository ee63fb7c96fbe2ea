/* System V packs bit-fields of any types together, as long as none straddles a unit of its own type.
 * MSVC gives each size of type a unit of its own. */
struct status { short code; int ready : 1, failed : 1; }; // x86_64: 4/4 0 16 17 | x86_64-mingw32: 8/4 0 32 33 | x86_64-windows: 8/4 0 32 33
struct would_straddle { int a : 30; int b : 4; }; // x86_64: 8/4 0 32 | s390x: 8/4 0 32 | x86_64-windows: 8/4 0 32
struct mixed_sizes { char a : 2; int b : 2; unsigned c : 2; }; // x86_64: 4/4 0 2 4 | x86_64-windows: 8/4 0 32 34
struct member_after { int a : 2; char c; }; // x86_64: 4/4 0 8 | x86_64-windows: 8/4 0 32
struct half_aligned_unit { int a; long long b : 40; }; // x86_64: 16/8 0 64 | i686: 12/4 0 32
struct __attribute__((packed)) may_straddle { int a : 30; int b : 4; }; // x86_64: 5/1 0 30 | x86_64-windows: 8/1 0 32
union alone_in_union { int a : 3; }; // x86_64: 4/4 0 | x86_64-windows: 4/1 0
