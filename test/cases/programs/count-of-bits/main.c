/* The count is of bits, so it may be larger than the room. */
void get_bits(const unsigned char *map, unsigned bits, void *to);

void read_all(const unsigned char *map) {
  unsigned char block[32];
  get_bits(map, 8 * sizeof block, block); // quiet
  get_bits(map, sizeof block, block); // safe
  get_bits(map, 8 * sizeof block + 1, block); // not-safe
}
