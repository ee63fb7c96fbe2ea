/* Behind a member of a union, the member has nothing left and the union has. */
#include "probe.h"

union word { char first; char all[8]; } word;

void behind(void) {
  PROBE(&word.first + 1); // real: 7 0
}
