#include "util.h"

void *plain(size_t size) { return malloc(size); }
void *alike(size_t size) { return malloc(size); }
void *doubled(size_t size) { return malloc(size + size); }
void put_date(char *to) { strcpy(to, "1970-01-01"); }
