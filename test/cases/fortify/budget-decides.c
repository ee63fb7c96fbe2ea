#include <string.h>

static void fill(char *to) {
  memset(to, 0, 8); // unproven | says: the budget ran out
}

static void one_up(char *to) { fill(to); }
static void two_up(char *to) { one_up(to); }
static void three_up(char *to) { two_up(to); }

void four_up(void) {
  char name[8];
  three_up(name);
}

static char *at_7(char *to) { return to; }
static char *at_6(char *to) { return at_7(to); }
static char *at_5(char *to) { return at_6(to); }
static char *at_4(char *to) { return at_5(to); }
static char *at_3(char *to) { return at_4(to); }
static char *at_2(char *to) { return at_3(to); }
static char *at_1(char *to) { return at_2(to); }

void seven_down(void) {
  char name[8];
  memset(at_1(name), 0, 8); // unproven | says: the budget ran out
}
