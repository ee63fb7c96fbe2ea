#include <stddef.h>

struct buffer { char *data, *spare; size_t size; };
struct user { int id; char name[8]; int flags; };

extern char title[8];
extern struct user *current;

void grow(struct buffer *buffer);
void release_both(char *one, char *other);
void replace(char *to, char *old);
char *scratch(size_t size);
void *allocate(size_t size);
void load(char *to, const char *from);
void load_cut(char *to, const char *from);
void start(const char *text);
struct user *find(unsigned id);

struct node { struct node *next; char *data; };
extern char rule[8];

void release_all(struct node *list);
void look_up(unsigned id, struct user **found);
void draw_rule(void);

struct span { char *start; size_t count; };
extern void (*release)(void *);

void load_span(struct span *span, const char *from);
char *loaded(const char *from);
void load_slowly(char *to, const char *from);
void close_slowly(struct node *node);
