// oracles: gcc clang
#include "check.h"

struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; union { int radius; char label[8]; }; };

int plain[] = {1, 2, 3,};
int sparse[] = {[9] = 1, [2] = 2, 3};
int ranged[] = {[2 ... 5] = 1, 7};
int old_style[] = {[3] 1};
int rows[][2] = {1, 2, 3, 4, 5};
int nested_ranges[][3] = {[0 ... 3] = {[0 ... 2] = 1}};
struct point points[] = {1, 2, {3}, [4].y = 5, 6};
struct point labelled = {y: 1, x: 2};
struct shape shapes[] = {"a", 1, 2, 3, 4, 5, "b", [3].label = "c", [3].corners[1].y = 1, 2, "d"};
char text[] = "abc", braced[] = {"abcd"}, exact[3] = "abc", parenthesised[] = ("ab");
char names[][4] = {"a", "b", {'c'}};
const char *pointers[] = {"a", "b"};
int wide[] = L"ab";
int scalar = {1};
int none[] = {};
struct { int length; char data[]; } flexible = {2, "ab"};
int *from_literal = (int[]){1, 2};

HOLDS(COUNT(plain) == 3 && COUNT(sparse) == 10 && COUNT(ranged) == 7 && COUNT(old_style) == 4);
HOLDS(COUNT(rows) == 3 && COUNT(nested_ranges) == 4 && COUNT(points) == 6 && COUNT(shapes) == 5);
HOLDS(sizeof text == 4 && sizeof braced == 5 && sizeof parenthesised == 3 && COUNT(names) == 3);
HOLDS(COUNT(pointers) == 2 && COUNT(wide) == 3 && sizeof none == 0 && sizeof flexible == 4);
HOLDS(sizeof (char[]){1, 2, 3} == 3 && sizeof (struct point){0}.x == 4);

void copies(struct point from) {
  struct point whole[] = {from, 1, 2, from};
  HOLDS(COUNT(whole) == 3);
}
