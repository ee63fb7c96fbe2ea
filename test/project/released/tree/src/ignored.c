#include <string.h>

char tag[4];

void same_line(void) { strcpy(tag, "first"); } // objsize-ignore: on its own line

void next_line(void) {
  // objsize-ignore: on the next line
  strcpy(tag, "second");
}

void after_code(int n) {
  if (n) // objsize-ignore: its own line has no finding
    strcpy(tag, "third");
}

void two_lines(void) {
  /* objsize-ignore: a reason that
     takes two lines */
  strcpy(tag, "fourth");
}

void no_reason(void) { strcpy(tag, "fifth"); } // objsize-ignore

void no_colon(void) { strcpy(tag, "sixth"); } // objsize-ignore [see the wire format] it is padded
