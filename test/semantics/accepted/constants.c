// oracles: gcc clang
#include "check.h"

HAS_TYPE(2147483647, int);
HAS_TYPE(2147483648, long);
HAS_TYPE(0x80000000, unsigned);
HAS_TYPE(037777777777, unsigned);
HAS_TYPE(0xffffffffffffffff, unsigned long);
HAS_TYPE(1LLu, unsigned long long);
HAS_TYPE(1uL, unsigned long);
HAS_TYPE(0b101, int);
HAS_TYPE(1.f, float);
HAS_TYPE(1e3L, long double);
HAS_TYPE(0x1p-2, double);
HAS_TYPE(2.0i, _Complex double);
HAS_TYPE(1.0fi, _Complex float);
HAS_TYPE('a', int);
HAS_TYPE(u'a', unsigned short);

HOLDS(0xffffffffffffffff + 1 == 0);
HOLDS(18446744073709551615u / 3 == 6148914691236517205u);
HOLDS(9007199254740993LL - 9007199254740992LL == 1);
HOLDS(((unsigned __int128)1 << 127) / 3 >> 64 == 0x2aaaaaaaaaaaaaaa);
HOLDS(-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4);
HOLDS(-1 > 0u && -1L < 0u && -1 > 0ul);
HOLDS((char)200 == -56 && (unsigned char)-1 == 255 && (_Bool)256 == 1);
HOLDS(~0u == 4294967295 && !5 == 0 && +'a' == 97);
HOLDS((int)2.9 == 2 && (int)0x1.8p1 == 3);
HOLDS(1 ? 2 : 1 / 0);
HOLDS(!(0 && 1 / 0) && (1 || 1 / 0));
HOLDS((0 ?: 5) == 5 && (3 ?: 5) == 3);
HOLDS(1 + 2 * 3 - 4 / 2 << 1 == 10 && (1 | 2 ^ 3 & 4) == 3 && 10 - 3 - 2 == 5);

HOLDS('\377' == -1 && '\x41' == 65 && '\e' == 27 && '\'' == 39 && 'ab' == 0x6162);
HOLDS(L'é' == 0xe9 && U'😀' == 0x1f600 && u'\u20ac' == 0x20ac);
HOLDS(sizeof "a\0b" == 4 && sizeof "\1234" == 3 && sizeof "a" "bc" == 4 && sizeof "'\"" == 3);
HOLDS(sizeof "é" == 3 && sizeof "\u20ac" == 4 && sizeof u8"😀" == 5);
HOLDS(sizeof L"é" == 8 && sizeof u"😀" == 6 && sizeof U"😀" == 8 && sizeof "a" L"b" == 12);

struct pair { char first; long rest[3]; struct { short inner; }; };
char by_null_pointer[(unsigned long)&((struct pair *)0)->rest[1]];
char by_difference[(char *)&((struct pair *)0)->inner - (char *)0];
char by_floats[(int)(1.5 * 4)];
char by_strlen[__builtin_strlen("four")];
HOLDS(sizeof by_null_pointer == 16 && sizeof by_difference == 32 && sizeof by_floats == 6 && sizeof by_strlen == 4);
HOLDS(__builtin_offsetof(struct pair, rest[2]) == 24 && __builtin_offsetof(struct pair, inner) == 32);

enum { LEADING = __builtin_clz(1), SWAPPED = __builtin_bswap16(0x1234), ONES = __builtin_popcountl(-1) };
HOLDS(LEADING == 31 && SWAPPED == 0x3412 && ONES == 64);
#ifdef __clang__
enum { SIZED = __builtin_object_size(by_floats + 2, 0) };
HOLDS(SIZED == 4);
#endif

extern int unknown;
enum { KNOWN = __builtin_constant_p(3 + 4), NOT_KNOWN = __builtin_constant_p(unknown) };
HOLDS(KNOWN && !NOT_KNOWN);
HAS_TYPE(__builtin_choose_expr(1, 1L, "no"), long);
char by_short_circuit[__builtin_constant_p(unknown) ? unknown : 3];
HOLDS(sizeof by_short_circuit == 3);

enum small { SMALL } __attribute__((packed));
enum negative { NEGATIVE = -1, AFTER };
enum wide { WIDE = 0x100000000, WIDER };
enum high { HIGH = 0x80000000 };
HOLDS(sizeof(enum small) == 1 && sizeof(SMALL) == 4 && AFTER == 0 && sizeof(WIDER) == 8 && WIDER == 0x100000001);
HAS_TYPE((enum negative)0, int);
HAS_TYPE((enum high)0, unsigned);
