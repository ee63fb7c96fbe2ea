struct options { char folder[256]; char *editor, *label; int socket; };
extern struct options options;
void read_options(int count, char **arguments);
void greet(const char *name);
void greet_briefly(const char *name);
