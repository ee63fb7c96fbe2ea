/* A vector aligns to its size, up to a limit of the target. */
typedef int two_ints __attribute__((vector_size(8)));
typedef float four_floats __attribute__((vector_size(16)));
typedef double four_doubles __attribute__((vector_size(32)));

struct small { char c; two_ints v; }; // x86_64: 16/8 0 64 | i686 clang: 16/8 0 64 | i686 gcc: 12/4 0 32
struct medium { char c; four_floats v; }; // x86_64: 32/16 0 128 | arm: 24/8 0 64 | s390x: 32/16 0 128
struct large { char c; four_doubles v; }; // x86_64: 64/32 0 256 | aarch64: 48/16 0 128
struct by_alignof { char bytes[_Alignof(four_doubles)]; }; // x86_64 gcc: 16/1 0 | x86_64 clang: 32/1 0
