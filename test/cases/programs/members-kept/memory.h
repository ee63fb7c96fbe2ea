#include <stddef.h>

extern size_t used;
void *take(size_t size);
void *take_and_count(size_t size);
void complain(size_t size);
