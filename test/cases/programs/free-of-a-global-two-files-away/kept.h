extern char *kept;

void finish(void);
void drop(void);
void note(const char *format, ...);
void ignore(char *text);
