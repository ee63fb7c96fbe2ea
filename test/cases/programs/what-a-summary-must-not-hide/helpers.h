#include <stddef.h>

void release(char *block);
char *released_block(size_t size, int is_stale);
void clear_and_end(char *to, size_t size);
void clear(char *to, size_t size);
void copy_after_marking(char *to, const char *from, char *other);
void format_rest(char *to, const char *format, ...);

struct user { int id; char name[8]; };
void clear_name(struct user *user, size_t count);
