// oracles: clang
// std: c23
#include "check.h"

constexpr int count = 1'000;
char sized[count];
static_assert(sizeof sized == 1000);
static_assert(true && !false && sizeof(bool) == 1 && alignof(long) == 8 && u8'a' == 97);
HAS_TYPE(3wb, _BitInt(3));
HAS_TYPE(3uwb + 1uwb, unsigned _BitInt(2));
HOLDS((unsigned _BitInt(200))-1 >> 199 == 1 && sizeof(_BitInt(65)) == 16);
enum byte : unsigned char { FIRST, LAST = 255 };
enum declared : long;
HOLDS(sizeof(LAST) == 1 && sizeof(enum declared) == 8);
struct [[deprecated]] marked { [[maybe_unused]] alignas(16) int member [[gnu::unused]]; enum byte : 2; };
thread_local typeof_unqual(count) writable;
int anything(...);
[[nodiscard("why")]] int empty_means_void();
HAS_TYPE(empty_means_void, int(void));

void statements([[maybe_unused]] int, int n) {
  auto inferred = 1.5f;
  HAS_TYPE(inferred, float);
  char not_variable[count] = {};
  const int *address = &count, *null = nullptr;
  switch (n) {
    case count: writable = 1; [[fallthrough]];
    [[maybe_unused]] label: default:
  }
}
