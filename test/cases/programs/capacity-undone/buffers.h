#include <stddef.h>

struct loaded { char *text; size_t room; };
struct dropped { char *bytes; size_t size; };

void start(struct loaded *one, struct dropped *other, size_t size);
void read_all(void *to, size_t size);
void clear_and_end(char *to, size_t length);
