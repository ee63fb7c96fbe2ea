/* The sizes and alignments that differ from target to target. */
enum colour { RED, GREEN };
enum huge { HUGE = 0x100000000 };

struct stamp { int kind; long long when; int flags; }; // x86_64: 24/8 0 64 128 | i686: 16/4 0 32 96 | arm: 24/8 0 64 128 | i686-windows: 24/8 0 64 128
struct with_long { char c; long x; }; // x86_64: 16/8 0 64 | x86_64-windows: 8/4 0 32 | x86_64-mingw32: 8/4 0 32 | wasm32: 8/4 0 32
struct with_long_double { char c; long double x; }; // x86_64: 32/16 0 128 | i686: 16/4 0 32 | s390x: 24/8 0 64 | arm64-darwin: 16/8 0 64 | riscv32: 32/16 0 128
struct with_complex { char c; _Complex double x; }; // x86_64: 24/8 0 64 | i686: 20/4 0 32
struct with_enum { char c; enum colour x; }; // x86_64: 8/4 0 32 | arm clang: 8/4 0 32 | arm gcc: 2/1 0 8
struct with_huge_enum { char c; enum huge x; }; // x86_64: 16/8 0 64 | x86_64-windows: 8/4 0 32
