#include "kept.h"

char *kept;

void finish(void) { drop(); }

void note(const char *format, ...) { kept = 0; }

void ignore(char *text) { kept = 0; }
