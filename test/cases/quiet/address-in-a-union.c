/* The generic address stands for the whole union. */
#include <sys/socket.h>
#include <sys/un.h>

void name(int socket) {
  union { struct sockaddr any; struct sockaddr_un local; } address;
  socklen_t size = sizeof address;
  getsockname(socket, &address.any, &size); // quiet
}
