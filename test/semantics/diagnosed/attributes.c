[[deprecated]] int placed(void) [[gnu::nonnull]];
void on_type(void) [[noreturn]]; // warning attribute-position: 'noreturn' applies to a declaration
int [[maybe_unused]] on_specifier; // warning attribute-position
struct __attribute__((overalocated)) misspelt { char c[1]; }; // warning unknown-attribute: did you mean 'overallocated'?
[[aligned(8)]] int unscoped; // warning unknown-attribute: did you mean 'gnu::aligned'?
[[vendor::anything(1 + , [x] {y})]] int foreign; // warning unknown-attribute: 'vendor::anything'
struct fields { int spare __attribute__((unused)); };
int odd __attribute__((aligned(3))); // error type: power of two
void *allocate(int) __attribute__((alloc_size)); // error attribute-arguments: 1 to 2 arguments

typedef struct text text_t;
typedef const struct text frozen_t;
typedef struct other other_t;
struct __attribute__((preferred_name(text_t))) text { int length; };
struct __attribute__((preferred_name(frozen_t))) text; // error preferred-name: 'frozen_t' is not one
struct __attribute__((preferred_name(other_t))) text; // error preferred-name
struct __attribute__((preferred_name(text_t *))) text; // error preferred-name
int named(struct text *text) { return text->size; } // error undeclared: 'text_t' has no member
