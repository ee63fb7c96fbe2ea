/* Which bounds count as flexible at each -fstrict-flex-arrays level. */
#include <stdlib.h>
#include "probe.h"

struct flexible { int size; char data[]; };
struct zero { int size; char data[0]; };
struct one { int size; char data[1]; };
struct eight { int size; char data[8]; };

void flexible(void) { struct flexible *p = malloc(24); PROBE(p->data); } // own: 20 20 20 20 | strict 1: 20 20 20 20 | strict 2: 20 20 20 20 | strict 3: 20 20 20 20
void zero(void) { struct zero *p = malloc(24); PROBE(p->data); } // own: 20 20 20 20 | strict 1: 20 20 20 20 | strict 2: 20 20 20 20 | strict 3: 20 0 20 0
void one(void) { struct one *p = malloc(24); PROBE(p->data); } // own: 20 20 20 20 | strict 1: 20 20 20 20 | strict 2: 20 1 20 1 | strict 3: 20 1 20 1
void eight(void) { struct eight *p = malloc(24); PROBE(p->data); } // own: 20 20 20 20 | strict 1: 20 8 20 8 | strict 2: 20 8 20 8 | strict 3: 20 8 20 8
void unknown(struct one *p) { PROBE(p->data); } // own: ? ? ? ? | strict 1: ? ? ? ? | strict 2: ? 1 1 1 | strict 3: ? 1 1 1
