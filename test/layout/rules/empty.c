/* An empty record takes no room, except on MSVC. */
struct nothing {}; // x86_64: 0/1 | x86_64-mingw32: 0/1 | x86_64-windows: 4/1
struct only_zero_length { double none[0]; }; // x86_64: 0/8 0 | x86_64-windows: 4/8 0
struct __attribute__((aligned(16))) aligned_nothing {}; // x86_64: 0/16 | x86_64-windows: 16/16
struct flexible { char c; int rest[]; }; // x86_64: 4/4 0 32 | x86_64-windows: 4/4 0 32
