#include <stdlib.h>
#include <string.h>

extern void *(*get)(size_t), *(*get_halved)(size_t), *(*get_lent)(size_t), *(*get_elsewhere)(size_t);
extern void *(*get_zeroed)(size_t, size_t);
void *get_or_default(size_t size);
