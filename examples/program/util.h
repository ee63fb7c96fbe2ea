#include <stddef.h>

void *xmalloc(size_t size);
void format_address(const unsigned char bytes[6], char *text);
