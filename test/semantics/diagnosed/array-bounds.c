struct address { short family; char path[104]; };
struct inner_first { struct address address; int after; };
struct by_member { short family; char path[104] __attribute__((variable_length_array)); };
struct [[overallocated]] by_struct { char scheme[8]; char path[104]; };
union roomy { struct address address; char room[512]; };
int numbers[4], matrix[2][3], *pointers[2];
struct address declared, several[2];
struct by_member marked;
union roomy roomy;

void constant_indexes(int i) {
  numbers[3] = numbers[i];
  numbers[4] = 0; // warning array-bounds: index 4 is past the end of 'numbers', which has 4 elements
  i = 5[numbers]; // warning array-bounds: index 5
  i = numbers[-1]; // warning array-bounds: before the start
  i = matrix[2][0]; // warning array-bounds: 'matrix'
  i = matrix[1][3]; // warning array-bounds: 'matrix[1]'
  i = "abc"[4]; // warning array-bounds
}

void addresses(void *end) {
  end = &numbers[4];
  end = &matrix[2][0];
  end = matrix[2];
  end = &several[2].family;
  end = &numbers[5]; // warning array-bounds
  end = &pointers[2][0]; // warning array-bounds
}

int never_run(void) {
  if (sizeof numbers > 100) return numbers[25];
  return sizeof numbers[9] + (0 ? numbers[9] : 1) + (0 && numbers[9]);
}

void trailing(struct address *open, struct inner_first *closed, struct by_member *member, struct by_struct *whole) {
  open->path[200] = open[1].path[200];
  roomy.address.path[200] = 0;
  member->path[200] = whole->path[200] = marked.path[200];
  closed->address.path[200] = 0; // warning array-bounds
  declared.path[200] = 0; // warning array-bounds
  several[0].path[200] = 0; // warning array-bounds
  whole->scheme[8] = 0; // warning array-bounds
}

int constant_switch(void) {
  int one[1] = { 0 };
  switch (sizeof one / sizeof *one) {
  case 2: return one[1];
  case 1: return one[1]; // warning array-bounds
  default: return one[2];
  }
}
