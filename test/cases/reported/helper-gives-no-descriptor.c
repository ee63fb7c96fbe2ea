/* A helper says -1 for a file that has no descriptor, and that goes into a set. */
#include <sys/select.h>

struct file { int kind, descriptor; } console;
fd_set waiting;

static int descriptor_of(const struct file *file) { return file->kind == 1 ? file->descriptor : -1; }

void forget(void) { FD_CLR(descriptor_of(&console), &waiting); } // flagged

void forget_if_open(void) {
  int descriptor = descriptor_of(&console);
  if (descriptor != -1) FD_CLR(descriptor, &waiting); // quiet
}
