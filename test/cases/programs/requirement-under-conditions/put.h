#include <stddef.h>

void put_behind_tag(char *to, const char *text);
void clear_if(char *to, size_t size, int is_wanted);
