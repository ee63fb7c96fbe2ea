/* `packed` drops the alignment of a member's type. On System V only `aligned` on the member itself survives it. */
typedef int int_8 __attribute__((aligned(8)));

struct __attribute__((packed)) whole { char c; int x; }; // x86_64: 5/1 0 8 | x86_64-windows: 5/1 0 8
struct one_member { char c; int x __attribute__((packed)); short s; }; // x86_64: 8/2 0 8 48
struct __attribute__((packed)) member_aligned { char c; int x __attribute__((aligned(2))); }; // x86_64: 6/2 0 16
struct __attribute__((packed)) typedef_aligned { char c; int_8 x; }; // x86_64: 5/1 0 8 | x86_64-windows: 16/8 0 64

struct __attribute__((aligned(2))) barely_aligned { int x; };
struct __attribute__((packed)) record_aligned { char c; struct barely_aligned x; }; // x86_64: 5/1 0 8 | x86_64-windows: 8/4 0 32
