#include <stdlib.h>
#include <string.h>

struct endpoint { char *data; };

struct endpoint *create(const char *data, size_t size, int is_cleared) {
  struct endpoint *endpoint = is_cleared ? calloc(1, sizeof *endpoint) : malloc(sizeof *endpoint);
  endpoint->data = malloc(size);
  memcpy(endpoint->data, data, size); // safe
  return endpoint;
}
