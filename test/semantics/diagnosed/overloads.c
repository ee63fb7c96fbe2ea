#define OVERLOADABLE __attribute__((overloadable))
#define TRANSPARENT __attribute__((transparently_overloadable))

int no_prototype() OVERLOADABLE; // error overload: needs a prototype

int twice(int) OVERLOADABLE;
int twice(double) OVERLOADABLE;
int twice(int); // error overload: must repeat
long twice(int) OVERLOADABLE; // error conflicting-types

int plain(int) TRANSPARENT;
int plain(int);
int plain(int) OVERLOADABLE;
int plain(double) OVERLOADABLE;
int plain(char *) TRANSPARENT; // error overload: only one overload of 'plain' may be transparent

int unmarked(int);
int unmarked(double) OVERLOADABLE;
int unmarked(int);
int unmarked(int) OVERLOADABLE; // error overload: first declared without
int unmarked(char *); // error overload: only one

void calls(char *text) {
  twice(1L); // error overload: the call of 'twice' with (long) is ambiguous
  twice(text); // error overload: no overload of 'twice' takes (char *)
}

void at_block_scope(void) {
  char local(char) OVERLOADABLE;
  long local(long) OVERLOADABLE;
  _Static_assert(sizeof local('a' + 0L) == 8 && sizeof local((char)1) == 1, "");
}
