/* An atomic type aligns to its size. clang first pads it to a power of two, and gcc does not. */
struct three { char bytes[3]; };
struct sixteen { char bytes[16]; };

struct wide_integer { char c; _Atomic long long x; }; // i686: 16/8 0 64 | arm: 16/8 0 64
struct odd_size { char c; _Atomic struct three x; }; // x86_64 gcc: 4/1 0 8 | x86_64 clang: 8/4 0 32
struct two_words { char c; _Atomic struct sixteen x; }; // x86_64: 32/16 0 128 | i686 gcc: 32/16 0 128 | i686 clang: 17/1 0 8
struct in_array { char c; _Atomic struct sixteen x[2]; }; // x86_64 gcc: 33/1 0 8 | x86_64 clang: 48/16 0 128

/* gcc takes a record that fits an 8-byte integer for one, and i386 aligns that to 4. */
struct counter { _Atomic long long count; };
struct holds_counter { char c; struct counter x; }; // i686 gcc: 12/4 0 32 | i686 clang: 16/8 0 64

typedef _Atomic long long lowered __attribute__((aligned(4)));
struct aligned_last { char c; lowered x; }; // x86_64: 12/4 0 32
