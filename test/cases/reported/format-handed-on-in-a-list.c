/* A logger prints what its callers give it, through a va_list. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static char line[32];

static void show(const char *format, va_list list) {
  vsprintf(line, format, list); // flagged
}

static void complain(const char *format, ...) {
  va_list list;
  va_start(list, format);
  show(format, list);
  va_end(list);
}

static void count(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vsprintf(line, format, list); // safe
  va_end(list);
}

static void skip_one(const char *format, ...) {
  va_list list;
  va_start(list, format);
  va_arg(list, char *);
  vsprintf(line, format, list); // not-safe
  va_end(list);
}

void run(int files, const char *name) {
  complain("no scores in %s", getenv("HOME"));
  count("%d files", files);
  skip_one("%s", "short", name);
}
