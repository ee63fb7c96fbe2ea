#include <string.h>

void clear_if(char *to, size_t count, int is_wanted);
void clear_twice(char *to, unsigned count);
void clear(char *to, unsigned count);
