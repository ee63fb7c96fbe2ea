/* An unnamed bit-field affects its record's alignment only on ARM and AArch64, but not on Apple's. */
struct reserved { char c; int : 3; }; // x86_64: 2/1 0 | riscv64: 2/1 0 | arm64-darwin: 2/1 0 | arm: 4/4 0 | aarch64: 4/4 0
