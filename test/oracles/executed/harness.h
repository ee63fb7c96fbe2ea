/* What a batch of generated programs and the harness know of each other. */
#include <stddef.h>

enum { MOST_INPUTS = 12 };
/* COLON is not handed to the program: it is where the texts have a colon, or -1. */
enum { NUMBER = 'n', FLAG = 'f', TEXT = 't', STREAM = 's', COLON = 'c' };

struct global { const void *start; size_t size; };

struct program {
  void (*run)(void);
  const char *inputs;           /* One letter for each input's kind */
  long size;                    /* Inputs are dense up to here */
  const struct global *globals; /* Reset before each run */
};

extern const struct program programs[];
extern char *arguments[];

/* AddressSanitizer sees only whole objects. This makes a library call's write to a neighbouring member a fault. */
void fence(const void *start, size_t size);
#define FENCE(member) fence(&(member), sizeof(member))
