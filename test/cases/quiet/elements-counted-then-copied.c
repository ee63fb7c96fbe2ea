/* A block's size comes from a count or from a sum, and its elements are filled one member at a time. */
#include <stdlib.h>
#include <string.h>

struct peer { struct peer *next; char address[6]; };
struct request { int count; struct peer peers[]; };
struct event { int kind; struct peer links[15]; };

struct request *request_for(const struct peer *first, int most) {
  int count = 0, index = 0;
  for (const struct peer *peer = first; peer; peer = peer->next)
    if (++count > most) return NULL;
  struct request *request = malloc(sizeof *request + count * sizeof *request->peers);
  if (!request) return NULL;
  for (const struct peer *peer = first; peer; peer = peer->next)
    memcpy(request->peers[index++].address, peer->address, 6); // quiet
  return request;
}

struct event *event_for(const char *address, unsigned link, size_t before, size_t after) {
  struct event *event = malloc(sizeof *event + before + after);
  if (event && link < 15) memcpy(event->links[link].address, address, 6); // quiet
  return event;
}
