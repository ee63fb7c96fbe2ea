#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void use(const void *);

void line_editor(void) {
  char line[100];
  int cursor = 0, length = 0;
  for (int c; (c = getchar()) != EOF;)
    if (c == 2 && cursor > 0) cursor--;
    else if (c == 6 && cursor < length) cursor++;
    else if (length < 99) {
      memmove(line + cursor + 1, line + cursor, length - cursor); // quiet
      line[cursor++] = c; // quiet
      length++;
    }
  use(line);
}

void overtaken(const char *text) {
  char line[100];
  int cursor = 0, length = 0;
  for (; *text; text++)
    if (*text == 6 && cursor <= length) cursor++;
    else if (length < 99) length++;
  memset(line + cursor, 0, 1); // not-safe
  use(line);
}

void runs(void) {
  char pixels[300];
  int used = 0;
  for (int left; (left = getchar()) != EOF && left <= 300 - used;)
    while (left--) pixels[used++] = 1; // quiet
  use(pixels);
}

void sequences(void) {
  unsigned char bytes[4];
  int missing = 0, count = 0;
  for (int c; (c = getchar()) != EOF;) {
    if (!missing) count = 0, missing = c >= 0xe0 ? 3 : c >= 0xc0 ? 2 : 1;
    bytes[count++] = c; // quiet
    if (--missing == 0) use(bytes);
  }
}

void rows(FILE *file) {
  unsigned width, height;
  if (scanf("%u %u", &width, &height) != 2 || width > 10000 || height > 10000) return;
  unsigned char *pixels = malloc((size_t)width * height * 3);
  for (unsigned y = 0; pixels && y < height; y++) fread(pixels + (size_t)y * width * 3, 3, width, file); // quiet
  use(pixels);
}

void cut_into_words(void) {
  char line[256], *at = line;
  if (!fgets(line, sizeof line, stdin)) return;
  while (*at) {
    if (*at == '"')
      for (at++; *at && *at != '"';) at += *at == '\\' && at[1] ? 2 : 1;
    else
      while (*at && *at != ' ') at++;
    if (*at) *at++ = 0; // quiet
  }
  use(line);
}

void classes(void) {
  char digits[10], too_few[8], letters[26];
  int c = getchar();
  if (isdigit(c)) memset(digits + (c - '0'), 0, 1); // safe
  if ((isdigit)(c)) memset(digits + (c - '0'), 0, 1); // safe
  if (isdigit(c)) too_few[c - '0'] = 0; // flagged
  if (isxdigit(c)) memset(digits + (c - '0'), 0, 1); // not-safe
  /* Another locale has more letters, so this is no proof. */
  if (islower(c)) memset(letters + (c - 'a'), 0, 1); // unproven | note
  use(digits), use(too_few), use(letters);
}
