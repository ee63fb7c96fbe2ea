_Static_assert(sizeof(int) == 8, "int is wide"); // error static-assert: "int is wide"
int twice = 1;
int twice = 2; // error redefinition
long twice; // error conflicting-types: 'long', but was 'int'
typedef int kind; int kind; // error redefinition: a different kind
char negative[-1]; // error type: negative
extern int length;
char variable[length]; // error not-constant
char huge[1ul << 63]; // error limit: too large
struct opaque elements[2]; // error type: incomplete type 'struct opaque'
struct itself { struct itself inner; }; // error type: incomplete
struct wide { char bits : 9; }; // error type: 9 bits wide
struct early { char data[]; int after; }; // error type: must be the last member
struct doubled { int a, a; }; // error redefinition
short char odd; // error type: 'short char'
int octal = 09; // error literal
struct point { int x, y; } origin = {.z = 1}; // error undeclared: no member named 'z'
int beyond[2] = {[2] = 1}; // error type: designator

void expressions(const int fixed, struct point point, char *text) {
  missing = 1; // error undeclared: 'missing'
  fixed = 1; // error type: 'const int'
  1 = 2; // error type: needs an object
  point + 1; // error type: '+' cannot be applied to 'struct point' and 'int'
  point->x; // error type: '->'
  text = point; // error type: cannot be converted
  expressions(1); // error type: takes 3 arguments, but is given 1
  __builtin_object_size(text, 4); // error size-type
  __builtin_object_size(text, fixed); // error size-type
  _Generic(text, int: 1); // error type: no case for 'char *'
}
void stray_break(void) { break; } // error misplaced
void lost(void) { goto nowhere; } // error undeclared: label 'nowhere'
void cases(int n) { switch (n) { case 1: case 1:; } } // error redefinition
void implicit(void) { undeclared(1); } // warning implicit-declaration
