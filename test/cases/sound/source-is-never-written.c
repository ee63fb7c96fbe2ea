#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

char line[16];
void fill(char *text);

void on_one_branch(int is_named) {
  char name[8];
  if (is_named) strcpy(name, "a");
  strcpy(line, name); // not-safe | says: without its terminator
}

void new_block(void) {
  char *name = malloc(8);
  if (name) strcpy(line, name); // not-safe
}

void failure_not_tested(const char *text, const struct tm *when) {
  char word[8], typed[8], folder[8], date[8], host[8] = "";
  sscanf(text, "%7s", word);
  strcpy(line, word); // not-safe
  fgets(typed, sizeof typed, stdin);
  strcpy(line, typed); // not-safe
  getcwd(folder, sizeof folder);
  strcpy(line, folder); // not-safe
  strftime(date, sizeof date, "%c", when);
  strcpy(line, date); // not-safe
  gethostname(host, sizeof host);
  strcpy(line, host); // not-safe
}

void failure_tested(const char *text, const struct tm *when) {
  char word[8], folder[8], date[8], host[8];
  if (sscanf(text, "%7s", word) == 1) strcpy(line, word); // safe
  if (getcwd(folder, sizeof folder)) strcpy(line, folder); // safe
  if (strftime(date, sizeof date, "%c", when)) strcpy(line, date); // safe
  if (gethostname(host, sizeof host) == 0) strcpy(line, host); // safe
}

void limit_may_be_zero(const char *text, size_t size) {
  char name[8];
  if (size > sizeof name) return;
  snprintf(name, size, "%s", text);
  strcpy(line, name); // not-safe
}

void written_out_of_sight(void) {
  char name[8];
  fill(name);
  strcpy(line, name); // safe
}
