/* BSD's sockaddr_un ends in sun_path[104], and a program that needs a longer path gives it more room on
   purpose. Nothing here says so: the copy looks like a member overflow, and a fortified build aborts. */
#include <stdio.h>
#include <string.h>

struct sockaddr_un { unsigned char sun_len, sun_family; char sun_path[104]; };

#define SOCKET_PATH                                                        \
  "/var/folders/zz/zyxvpxvq6csfxvn_n0000000000000/T/com.example.builder/" \
  "requests/2f1c9a7e-5b64-4d0c-9e3a/control.socket"

int main(void) {
  struct { struct sockaddr_un address; char more[150]; } peer = { 0 };
  strcpy(peer.address.sun_path, SOCKET_PATH);
  return puts((char *)&peer + 2) < 0;
}
