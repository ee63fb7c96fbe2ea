#include "helpers.h"

int has_loaded(char *to, int fails) { return load(to, fails) >= 0; }
