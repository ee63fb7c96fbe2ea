/* `#pragma pack` caps all alignment of members on System V. On MSVC explicit alignment beats it. */
typedef float vector __attribute__((vector_size(32)));

#pragma pack(push, 2)
struct capped { char c; double d; }; // x86_64: 10/2 0 16 | x86_64-windows: 10/2 0 16
struct member_aligned { char c; int x __attribute__((aligned(8))); }; // x86_64: 6/2 0 16 | x86_64-mingw32: 6/2 0 16 | x86_64-windows: 16/8 0 64
struct __attribute__((aligned(8))) record_aligned { char c; int x; }; // x86_64: 8/8 0 16
struct __attribute__((packed)) packed_bits { char c; int x : 3; }; // x86_64: 2/2 0 8
#pragma pack(push, 16)
struct above_pointer_size { char c; vector v; }; // x86_64: 48/16 0 128 | x86_64-windows: 64/32 0 256
#pragma pack(pop)
struct capped_again { char c; int x; }; // x86_64: 6/2 0 16
#pragma pack(pop)
struct restored { char c; int x; }; // x86_64: 8/4 0 32
