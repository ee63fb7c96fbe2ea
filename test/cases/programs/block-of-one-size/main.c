#include <stdlib.h>
#include <string.h>

struct request { char *text; int count; };

void start(struct request *request) {
  if (!request->text) request->text = malloc(64);
  memset(request->text, 0, 64); // safe | assumes: capacity
  memset(request->text, 0, 65); // flagged
}

int main(void) {}
