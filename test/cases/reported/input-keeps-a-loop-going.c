/* Nothing limits how often each loop comes round, but the data. */
#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void use(const void *);

void word(void) {
  char letters[32];
  int length = 0;
  for (int c; isalpha(c = getchar());) letters[length++] = c; // flagged
  use(letters);
}

void word_after_blanks(void) {
  char line[256], first[32], roomy[256], *from = line, *to = first, *also = roomy;
  if (!fgets(line, sizeof line, stdin)) return;
  while (isspace(*from)) from++;
  while (*from && !isspace(*from)) {
    *also++ = *from; // quiet
    *to++ = *from++; // flagged
  }
  use(first), use(roomy);
}

void escapes(void) {
  char line[256], tight[300], roomy[512], *to = tight, *also = roomy;
  if (!fgets(line, sizeof line, stdin)) return;
  for (char *at = line; *at; at++) {
    if (*at == '"') to++, also++;
    *to++ = *at; // flagged
    *also++ = *at; // quiet
  }
  use(tight), use(roomy);
}

void tokens(void) {
  char line[256], *few[8], *all[128];
  int count = 0;
  if (!fgets(line, sizeof line, stdin)) return;
  for (char *token = strtok(line, " "); token; token = strtok(NULL, " "), count++) {
    all[count] = token; // quiet
    few[count] = token; // flagged
  }
  use(few), use(all);
}

void lines(void) {
  char line[100], table[20][100];
  int numbers[20], count = 0;
  while (fgets(line, sizeof line, stdin)) strcpy(table[count++], line); // flagged
  count = 0;
  while (fgets(line, sizeof line, stdin))
    if (!strncmp(line, "x=", 2)) numbers[count++] = atoi(line + 2); // flagged
  use(table), use(numbers);
}

void joined(void) {
  char line[50], all[200] = "";
  while (fgets(line, sizeof line, stdin)) strcat(all, line); // flagged
  use(all);
}

void numbers(void) {
  int table[100], count = 0;
  for (int value; scanf("%d", &value) == 1;) table[count++] = value; // flagged
  if (scanf("%d", &count) != 1) return;
  for (int i = 0; i < count; i++) table[i] = 0; // flagged
  use(table);
}

void entries(DIR *folder) {
  char *names[100];
  int count = 0;
  for (struct dirent *entry; (entry = readdir(folder));) names[count++] = strdup(entry->d_name); // flagged
  use(names);
}

void byte_by_byte(int descriptor, FILE *file) {
  char line[100], c;
  int length = 0;
  while (read(descriptor, &c, 1) == 1 && c != '\n') line[length++] = c; // flagged
  for (length = 0; !feof(file);) line[length++] = fgetc(file); // flagged
  length = 0;
  for (int next = getchar(); next != EOF; next = getchar()) line[length++] = next; // flagged
  use(line);
}

void in_one_state(void) {
  char sequence[10];
  int is_inside = 0, length = 0;
  for (int c; (c = getchar()) != EOF;)
    if (is_inside) {
      sequence[length++] = c; // flagged
      if (c == 'm') is_inside = 0;
    } else if (c == 27) is_inside = 1, length = 0;
  use(sequence);
}

int main(int argc, char **argv) {
  char *files[16];
  int count = 0;
  for (int option; (option = getopt(argc, argv, "f:")) != -1;)
    if (option == 'f') files[count++] = optarg; // flagged
  count = 0;
  for (int i = 1; i < argc; i++)
    if (argv[i][0] != '-') files[count++] = argv[i]; // flagged
  use(files);
}
