/* These functions find the size of the buffer in a variable, where they leave the length. */
#include <netinet/in.h>
#include <sys/socket.h>

void peer(int socket) {
  struct sockaddr_in address;
  socklen_t size = sizeof(struct sockaddr_in6);
  getpeername(socket, (struct sockaddr *)&address, &size); // bound-too-large
}

void pending(int socket) {
  int error;
  socklen_t size = sizeof error;
  getsockopt(socket, SOL_SOCKET, SO_ERROR, &error, &size); // safe
}
