/* Where gcc and clang disagree on one System V target. */
typedef int int_1 __attribute__((aligned(1)));

/* gcc aligns first and then finds that the bit-field straddles. */
struct aligned_then_straddles { char c; int x : 20 __attribute__((aligned(2))); }; // x86_64 gcc: 8/4 0 32 | x86_64 clang: 8/4 0 16

/* gcc turns a bit-field of a whole integer's width into that integer. */
struct whole_integer { int_1 x : 32; char c; }; // x86_64 gcc: 8/4 0 32 | x86_64 clang: 5/1 0 32

/* gcc rounds only the bits past the last multiple of 16 bytes. */
typedef int int_32 __attribute__((aligned(32)));
struct over_aligned_type { char c[17]; int_32 x : 3; }; // x86_64 gcc: 64/32 0 384 | x86_64 clang: 64/32 0 256

/* gcc caps the alignment, and clang drops it. */
#pragma pack(2)
struct aligned_above_cap { char c; int x : 3 __attribute__((aligned(8))); }; // x86_64 gcc: 4/2 0 16 | x86_64 clang: 2/2 0 8
