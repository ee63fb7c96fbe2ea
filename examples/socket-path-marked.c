/* socket-path.c with the attribute. objsize now knows that the copy is meant, and that it fits. Compilers
   ignore the attribute, so it reports a false abort under gcc, with what to do about it. */
#include <stdio.h>
#include <string.h>

struct sockaddr_un { unsigned char sun_len, sun_family; char sun_path[104]; };

/* This form marks a struct that a header has already defined. */
struct sockaddr_un __attribute__((overallocated));

#define SOCKET_PATH                                                        \
  "/var/folders/zz/zyxvpxvq6csfxvn_n0000000000000/T/com.example.builder/" \
  "requests/2f1c9a7e-5b64-4d0c-9e3a/control.socket"

int main(void) {
  struct { struct sockaddr_un address; char more[150]; } peer = { 0 };
  strcpy(peer.address.sun_path, SOCKET_PATH);
  return puts((char *)&peer + 2) < 0;
}
