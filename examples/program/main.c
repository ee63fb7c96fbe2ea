/* Each file is right by itself. Together, the address does not fit. */
#include <stdio.h>
#include <string.h>
#include "util.h"

int main(void) {
    unsigned char *address = xmalloc(6);
    char text[17];
    memset(address, 0xff, 6);
    format_address(address, text);
    puts(text);
    return 0;
}
