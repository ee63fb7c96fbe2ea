/* Only the last turn points the cursor at the scratch block, so it never comes round from there. */
void mask(unsigned char *to, unsigned count) {
  unsigned char scratch[16], *last = 0;
  while (count > 0) {
    if (count < 16) {
      last = to;
      to = scratch;
    }
    for (int i = 0; i < 16; i++) to[i] = i; // quiet
    if (count <= 16) {
      if (count < 16)
        for (unsigned i = 0; i < count; i++) last[i] = to[i]; // quiet
      return;
    }
    count -= 16;
    to += 16;
  }
}
