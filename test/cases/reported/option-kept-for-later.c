/* One function keeps an outside string in a static or a member, and another copies it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *folder = ".", *label = "", *tag = "";
struct settings { char *editor; };

void read_options(int argc, char **argv, struct settings *settings) {
  for (int option; (option = getopt(argc, argv, "d:l:")) != -1;) {
    if (option == 'd') folder = optarg;
    if (option == 'l') label = optarg;
  }
  tag = getenv("TAG");
  settings->editor = strdup(getenv("EDITOR"));
}

void validate(void) {
  if (strlen(label) > 15) exit(2);
}

void use(const struct settings *settings) {
  char text[64];
  strcpy(text, folder); // flagged
  sprintf(text, "%s -n", settings->editor); // flagged
  strcpy(text, label); // quiet
  if (strlen(tag) >= sizeof text) return;
  puts("copying");
  strcpy(text, tag); // quiet
}
