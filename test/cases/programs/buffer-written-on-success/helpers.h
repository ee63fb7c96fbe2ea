#include <stdio.h>

void complain(const char *why);
int load(char *to, int fails);
int load_or_complain(char *to, int first, int second);
int has_loaded(char *to, int fails);
char *loaded(char *to, int fails);
int read_line(char *to, FILE *from);
void load_quietly(char *to, int fails);
void load_or_clear(char *to, int fails);
