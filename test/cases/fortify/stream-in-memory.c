/* The mode says whether the stream writes to its buffer. */
#include <stdio.h>

FILE *reads_literal(void) {
  return fmemopen("cd .", 4, "r"); // not checked
}

FILE *reads_past_literal(void) {
  return fmemopen("cd .", 40, "rb"); // flagged
}

FILE *updates_literal(void) {
  return fmemopen("cd .", 4, "r+"); // flagged
}
