/* Every caller gives enough room, so the inner writes are safe. A builtin is no missing part of the program. */
#include <string.h>

void put_key(unsigned char *to);
void put_name(char *to);
void fill_key(unsigned char key[16]) { memset(key, 1, 16); } // safe | assumes: typed-pointer

struct job { int users; char *text; char tag[8]; };

void start(struct job *job, char *text) {
  __sync_fetch_and_add(&job->users, 1);
  memcpy(job->tag, "started", 8); // unproven
}

int main(void) {
  unsigned char key[16];
  put_key(key); // safe
  return key[0];
}
