#include <stdio.h>
#include <stdlib.h>
#include "util.h"

void *xmalloc(size_t size) {
    void *block = malloc(size);
    if (!block)
        abort();
    return block;
}

void format_address(const unsigned char bytes[6], char *text) {
    sprintf(text, "%02X:%02X:%02X:%02X:%02X:%02X", bytes[0], bytes[1], bytes[2], bytes[3], bytes[4], bytes[5]);
}
