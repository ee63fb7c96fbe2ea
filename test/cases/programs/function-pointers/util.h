#include <stdlib.h>
#include <string.h>

void *plain(size_t size);
void *alike(size_t size);
void *doubled(size_t size);
void put_date(char *to);
