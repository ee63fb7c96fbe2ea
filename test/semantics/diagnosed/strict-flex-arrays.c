// strictFlexArrays: 2
#include <sys/un.h>
struct zero { int size; char data[0]; };
struct one { int size; char data[1]; };
struct marked { int size; char data[1] [[objsize::variable_length_array]]; };

void before_the_mark(struct zero *zero, struct one *one, struct marked *marked) {
  zero->data[5] = marked->data[5];
  one->data[5] = 0; // warning array-bounds
}

struct sockaddr_un __attribute__((overallocated));

void after_the_mark(struct sockaddr_un *address) { address->sun_path[200] = 0; }
