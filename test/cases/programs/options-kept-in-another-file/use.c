#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include "options.h"

static char text[64], path[512];
static fd_set waiting;

void read_options(int count, char **arguments) {
  if (count > 1) strcpy(text, arguments[1]); // flagged
}

void greet(const char *name) { sprintf(text, "hello, %s", name); } // flagged
void greet_briefly(const char *name) { sprintf(text, "hi, %s", name); } // quiet
void short_path(void) { sprintf(text, "%s/.scores", options.folder); } // flagged
void long_path(void) { sprintf(path, "%s/.scores", options.folder); } // quiet
void edit(void) { strcpy(text, options.editor); } // flagged
void label(void) { strcpy(text, options.label); } // quiet
void listen_for_data(void) { FD_SET(options.socket, &waiting); } // flagged
