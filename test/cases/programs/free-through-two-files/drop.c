#include "drop.h"

void drop(char *block) { free(block); }
void drop_first(char *first, char *second) { drop_quietly(first); }
