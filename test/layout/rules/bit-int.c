/* `_BitInt`, which gcc 12 lacks. */
struct narrow { char c; _BitInt(9) x; }; // x86_64 clang: 4/2 0 16
struct one_word { char c; _BitInt(33) x; }; // x86_64 clang: 16/8 0 64 | i686 clang: 12/4 0 32
struct wide { char c; _BitInt(65) x; }; // x86_64 clang: 24/8 0 64 | i686 clang: 16/4 0 32 | aarch64 clang: 32/16 0 128
