/* A va_list is used up by the call that it is handed to. */
#include <stdarg.h>
#include <stdio.h>

static void used_up(char *to, const char *format, ...) {
  va_list list;
  va_start(list, format);
  vsnprintf(NULL, 0, format, list);
  vsprintf(to, format, list); // not-safe
  va_end(list);
}

static void started_again(char *to, const char *format, ...) {
  va_list list;
  va_start(list, format);
  vsnprintf(NULL, 0, format, list);
  va_end(list);
  va_start(list, format);
  vsprintf(to, format, list); // safe
  va_end(list);
}

void show(void) {
  char digits[8];
  used_up(digits, "%d", 4);
  started_again(digits, "%d", 4);
}
