/* Sizes that hang on a typedef, a struct, an enum or a macro. */
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#define ROOM 8
#define PACKED __attribute__((packed))
#define ALIGNED(bytes) __attribute__((aligned(bytes)))
#define HEAD long serial; long stamp;
#define WIDE long
#define API __attribute__((visibility("default")))
#define EXTRA_NAMES "c", "d",
#define SUFFIX ".configuration"
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define BEGIN_PACKED _Pragma("pack(push, 1)")
#define END_PACKED _Pragma("pack(pop)")
typedef char name_t[24];
typedef unsigned char byte_t;
typedef long long stamp_t;
typedef struct { int x, y; } point_t;
struct inner { char text[12]; double weight; };
enum slot { FIRST, SECOND, SLOTS };

struct early { stamp_t when; char label[4]; };
struct late { char label[4]; stamp_t when; };
struct nested { char tag; struct inner inner; char rest[3]; };
struct tight { char tag; int value; char rest[3]; } PACKED;
struct PACKED tighter { char tag; int value; };
typedef struct { char tag; int value; } PACKED tightest_t;
struct loose { char tag; char line[3] ALIGNED(32); };
struct headed {
  HEAD
  char body[4];
};
struct widened { char tag; unsigned WIDE count; };
struct pointing { point_t *where; char label[4]; };
struct bits { byte_t low : 3; unsigned high : 7; char rest[2]; };
union either { char small[2]; name_t large; };
BEGIN_PACKED

struct wire { char tag; long value; };
END_PACKED

enum more { BASE = SLOTS, NEXT, LAST };
static const char *const names[] = { "a", "b", EXTRA_NAMES "e" };
static const char file[] = "a" SUFFIX;
static point_t corners[] = { 1, 2, 3, 4 };
static int by_slot[] = { [SLOTS] = 1 };

size_t sizes(struct late *late, struct pointing *pointing) {
  struct early early;
  struct nested nested;
  struct tight tight;
  struct headed headed;
  struct wire wire;
  union either either;
  char by_enum[LAST];
  char by_size[sizeof(point_t)];
  byte_t bytes[4];
  return __builtin_object_size(early.label, 0) + __builtin_object_size(&early, 0) +
         __builtin_object_size(late->label, 1) + __builtin_object_size(pointing->label, 1) +
         __builtin_object_size(&nested.tag, 0) + __builtin_object_size(&nested.tag, 2) +
         __builtin_object_size(&tight, 0) + __builtin_object_size(&headed, 0) +
         __builtin_object_size(&wire, 0) + __builtin_object_size(either.small, 0) +
         __builtin_object_size(by_enum, 0) + __builtin_object_size(by_size, 0) +
         __builtin_object_size(bytes + 1, 0) + __builtin_object_size(names, 0) +
         __builtin_object_size(file, 0) + __builtin_object_size(corners, 0) +
         __builtin_object_size(by_slot, 0) + __builtin_object_size((char *)(corners + 1), 2);
}
API void fits_by_macro(void) { char b[ROOM]; strcpy(b, "seven.."); }
API void over_by_macro(void) { char b[ROOM]; strcpy(b, "eight..."); }
void fits_by_typedef(void) { name_t b; strcpy(b, "twenty-three characters"); }
void over_by_typedef(void) { byte_t b[4]; memset(b, 0, 5); }
void over_by_suffix(void) { char b[8]; strcpy(b, "a" SUFFIX); }
void over_by_file(void) { char b[8]; strcpy(b, file); }
void over_by_count(void) { char b[4]; memset(b, 0, COUNT_OF(names)); }
void fits_whole(void) { struct headed h; memset(&h, 0, 20); }
void over_packed(void) { struct tight t; memset(&t, 0, 12); }
void over_wire(void) { struct wire w; memset(&w, 0, 16); }
void fits_union(void) { union either e; memset(&e, 0, 24); }
void fits_offset(void) { char b[4]; memset(b, 0, offsetof(struct tight, value) + 3); }
void over_offset(void) { char b[4]; memset(b, 0, offsetof(struct headed, body)); }
void fits_narrowed(void) { char b[8]; byte_t n = 260; memset(b, 0, n); }
void fits_cast(void) { char b[8]; memset(b, 0, (byte_t)260); }
void fits_cast_call(void) { char b[8]; memset(b, 0, (byte_t)(260)); }
void over_stepped(void) { char b[16]; memset((point_t *)b + 1, 0, 9); }
void over_heap(void) { point_t *p = malloc(sizeof *p); memset(p, 0, 9); }
void fits_heap(void) { char *p = malloc(2 * sizeof(stamp_t)); memset(p, 0, 16); }
void over_exact(void) { uint16_t b[2]; memset(b, 0, 5); }
