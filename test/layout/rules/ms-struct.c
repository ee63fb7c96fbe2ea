/* `ms_struct` brings MSVC's bit-field units to a System V target, and `gcc_struct` takes them from MinGW.
 * gcc knows the attributes only on x86 and PowerPC. */
struct __attribute__((ms_struct)) asked { char c; int x : 3; }; // x86_64: 8/4 0 32 | aarch64 gcc: 4/4 0 8 | aarch64 clang: 8/4 0 32
struct __attribute__((gcc_struct)) declined { char c; int x : 3; }; // x86_64-mingw32: 4/4 0 8
struct __attribute__((ms_struct)) eight_bytes { char c; double d; }; // i686 gcc: 16/8 0 64 | i686 clang: 16/8 0 64
struct __attribute__((packed)) packed_units { char c; int x : 3; }; // x86_64-mingw32 gcc: 5/1 0 8 | x86_64-mingw32 clang: 8/4 0 32
union bits_in_union { int x : 3; }; // x86_64-mingw32 gcc: 4/4 0 | x86_64-mingw32 clang: 4/1 0
