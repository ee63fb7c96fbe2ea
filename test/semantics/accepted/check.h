/* Assertions for the files in this folder, which objsize and the real compilers must both accept. */
#define HOLDS(...) _Static_assert((__VA_ARGS__), #__VA_ARGS__)
#define HAS_TYPE(e, ...) _Static_assert(__builtin_types_compatible_p(__typeof__(e), __VA_ARGS__), #e)
#define COUNT(a) (sizeof(a) / sizeof((a)[0]))
