/* Outside data enters here, and is copied in another file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include "options.h"

struct options options;

int main(int argc, char **argv) {
  snprintf(options.folder, sizeof options.folder, "%s", getenv("HOME"));
  options.editor = getenv("EDITOR");
  options.label = getenv("LABEL");
  options.socket = socket(AF_INET, SOCK_STREAM, 0);
  if (strlen(options.label) > 15) return 2;
  read_options(argc, argv);
  greet(getenv("USER"));
  if (strlen(argv[1]) < 16) greet_briefly(argv[1]);
}
