#include "put.h"

int main(void) {
  char name[8];
  put_behind_tag(name - 1, "abc"); // unproven
  clear_if(name, 8, 1); // safe
  clear_if(name, 20, 0); // unproven
}
