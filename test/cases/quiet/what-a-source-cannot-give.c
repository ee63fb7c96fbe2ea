#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

extern const char *program;

/* A file's size is not negative, though its type is signed. ftell can fail. */
char *room_for(FILE *file) {
  struct stat status;
  if (fstat(fileno(file), &status) || status.st_size > 100000) return NULL;
  char *text = malloc(status.st_size + 1);
  if (text) text[status.st_size] = 0; // quiet
  long size = ftell(file);
  if (size > 100000) return NULL;
  text = malloc(size + 1);
  if (text) text[size] = 0; // flagged
  return text;
}

/* A process ID has a few digits, wherever they land. */
void prefix(int shows_process) {
  char line[4090];
  strcpy(line, program);
  if (shows_process) sprintf(line + strlen(line), "[%d] ", (int)getpid());
  strcpy(line + strlen(line), "warning: "); // quiet
  puts(line);
}

void failure_moves_back(int descriptor) {
  char key[16], *at = key;
  for (int left = sizeof key; left > 0;) {
    int got = read(descriptor, at, left); // flagged | says: but may start before key
    at += got;
    left -= got;
  }
  puts(key);
}
