#include <stdlib.h>
#include <string.h>

void drop(char *block);
void drop_quietly(char *block);
void drop_first(char *first, char *second);
