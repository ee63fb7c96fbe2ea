// Macros that the preprocessor computes, #line, and the pragmas that act on macros.

#define here __LINE__
here // => 4
__COUNTER__ __COUNTER__ // => 0 1
#define twice(x) x x
twice(__COUNTER__) // => 2 2
__INCLUDE_LEVEL__ __FILE_NAME__ // => 0 "dynamic.c"
con\
tinued __LINE__

#define size 1
#pragma push_macro("size")
#undef size
#define size 2
size // => 2
_Pragma("push_macro(\"size\")")
#undef size
size // => size
#pragma pop_macro("size")
size // => 2
#pragma pop_macro("size")
#pragma pop_macro("size")
size // => 1

#define quiet(what) _Pragma(#what) done
before quiet(GCC diagnostic ignored "-Wall") // => before done
#pragma whatever size
#pragma message "size is" size
#ident "version"
