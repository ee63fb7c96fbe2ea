/* Conditionals that a configuration header decides. */
#include <string.h>
#define HAVE_LONG_NAMES 1
#define LEVEL 3
#define ROOM 32
#define USE_PACKING
#define HAVE_STAMP_T
typedef long stamp_t;

#ifndef ROOM
#define ROOM 4
#endif
#ifdef HAVE_LONG_NAMES
#define NAME_BYTES 64
#define GREETING "good morning to you"
#else
#define NAME_BYTES 8
#define GREETING "hi"
#endif
#if NAME_BYTES > 8
#define COPIES 4
#else
#define COPIES 1
#endif
#if LEVEL > 2
typedef long cell_t;
static char pool[64];
#else
typedef char cell_t;
static char pool[2];
#endif

struct optional {
  char tag;
#ifdef HAVE_LONG_NAMES
  char name[40];
#endif
  int count;
};
#ifdef USE_PACKING
#pragma pack(push, 1)
#endif
struct wire { char tag; long value; };
#ifdef USE_PACKING
#pragma pack(pop)
#endif
struct attributed { char tag; long value; }
#ifdef USE_PACKING
__attribute__((packed))
#endif
;
enum kinds {
  PLAIN,
#if LEVEL > 1
  FANCY,
#endif
  KINDS
};
static const int table[] = {
  1,
#if LEVEL > 1
  2, 3,
#endif
};
#if LEVEL > 1
static int wanted(void) { return 100; }
#else
static int wanted(void) { return 1; }
#endif
#if LEVEL > 1
static const int limit = 100;
#else
static const int limit = 1;
#endif

unsigned long sizes(void) {
  char name[NAME_BYTES], room[ROOM], copies[COPIES], kinds[KINDS];
  cell_t cells[2];
  struct optional optional;
  return __builtin_object_size(name, 0) + __builtin_object_size(room, 0) + __builtin_object_size(copies, 0) +
         __builtin_object_size(kinds, 0) + __builtin_object_size(cells, 0) + __builtin_object_size(pool, 0) +
         __builtin_object_size(&optional, 0) + __builtin_object_size(table, 0);
}
void by_default(void) { char b[ROOM]; strcpy(b, "more than four"); }
void by_greeting(void) { char b[8]; strcpy(b, GREETING); }
void by_pool(void) { memset(pool, 0, 64); }
void by_function(void) { char b[8]; memset(b, 0, wanted()); }
void by_constant(void) { char b[8]; memset(b, 0, limit); }
void by_statement(void) {
  char b[8];
  int n = 1;
#ifdef HAVE_LONG_NAMES
  n = 100;
#endif
  memset(b, 0, n);
}
void by_missing_statement(void) {
  char b[8];
  int n = 1;
#ifndef HAVE_LONG_NAMES
  n = 100;
#endif
  memset(b, 0, n);
}
void by_local(void) {
#if LEVEL > 1
  char b[64];
#else
  char b[2];
#endif
  memset(b, 0, 64);
}
void by_operand(void) {
  char b[8];
  memset(b, 0, 4
#if LEVEL > 1
         + 100
#endif
  );
}
void by_return(void) {
  char b[8];
#if LEVEL < 1
  return;
#endif
  memset(b, 0, 100);
}
void by_condition(int n) {
  char b[8];
  if (n == 1
#if LEVEL > 1
      || n == 100
#endif
  )
    memset(b, 0, n);
}
