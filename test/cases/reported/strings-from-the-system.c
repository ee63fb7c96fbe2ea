/* What the system names is outside data, as long as the system can make it. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

char tiny[6], small[25], medium[80], large[4096];

void process(void) {
  sprintf(tiny, "%d", getpid()); // flagged
  sprintf(small, "/proc/%d/cmdline", getpid()); // safe
}

void host(void) {
  char name[256];
  struct utsname system;
  gethostname(name, sizeof name);
  strcpy(small, name); // flagged
  gethostname(name, sizeof name);
  strcpy(medium, name); // quiet
  uname(&system);
  strcpy(medium, system.release); // quiet
  strcpy(small, system.version); // flagged
}

void date(time_t now) { strcpy(small, ctime(&now)); } // flagged
void failure(void) { strcpy(small, strerror(errno)); } // flagged
void long_enough(void) { strcpy(medium, strerror(errno)); } // quiet

void folder(void) {
  char *path = getcwd(NULL, 0);
  strcpy(large, path); // quiet
  strcpy(medium, path); // flagged
}

void files(void) {
  struct dirent **entries;
  if (scandir(".", &entries, NULL, NULL) < 1) return;
  const char *name = entries[0]->d_name;
  sprintf(large, "./%s", name); // quiet
  sprintf(medium, "./%s", name); // flagged
}

void pieces(FILE *file) {
  char line[64], *rest = line;
  if (!fgets(line, sizeof line, file)) return;
  char *key = strsep(&rest, "=");
  strcpy(medium, key); // quiet
  strcpy(small, rest); // flagged
}

void printed(void) {
  char *path;
  if (asprintf(&path, "%s/.scores", getenv("HOME")) < 0) return;
  strcpy(medium, path); // flagged
}
