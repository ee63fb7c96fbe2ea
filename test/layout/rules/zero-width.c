/* A zero-width bit-field aligns what follows, whatever the packing. On MSVC it counts only after a bit-field. */
struct after_member { char a; int : 0; char b; }; // x86_64: 5/1 0 32 | aarch64: 8/4 0 32 | x86_64-windows: 2/1 0 8 | x86_64-mingw32: 2/1 0 8
struct after_bit_field { char a : 1; int : 0; char b; }; // x86_64: 5/1 0 32 | x86_64-windows: 8/4 0 32 | x86_64-mingw32: 8/4 0 32
struct __attribute__((packed)) when_packed { char a; int : 0; char b; }; // x86_64: 5/1 0 32
#pragma pack(1)
struct under_pragma { char a; int : 0; char b; }; // x86_64: 5/1 0 32 | aarch64: 8/4 0 32
