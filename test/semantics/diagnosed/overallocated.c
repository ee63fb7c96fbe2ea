struct __attribute__((overallocated)) address { short family; char path[8]; };
struct packet { int size; [[variable_length_array]] char data[1]; };
struct envelope { int kind; struct address to; };
struct late { char path[8]; };
struct late [[overallocated]];

struct address several[2]; // warning overallocated: an array of 'struct address'
void take(struct address), log_all(int, ...);

struct address uses(struct address *from, struct address *to, struct packet *packet, struct envelope *envelope, struct late *late) {
  struct address fresh = {1, "a"};
  struct address copy = *from; // warning overallocated: copying 'struct address' by value
  *to = *from; // warning overallocated: copying
  *to = (struct address){0};
  take(*from); // warning overallocated: passing
  log_all(1, *packet); // warning overallocated: passing 'struct packet'
  from++; // warning overallocated: pointer arithmetic
  to = from + 1; // warning overallocated: pointer arithmetic
  envelope[1].kind = 0; // warning overallocated: 'struct envelope'
  late += 2; // warning overallocated: 'struct late'
  from[0].family = sizeof *from + ((char *)from + 1 != 0);
  return *from; // warning overallocated: returning
}

struct not_last {
  char name[4] __attribute__((variable_length_array)); // error variable-length-array: 'name' is not last, since 'after' follows it
  int after;
};
struct not_array { char *name __attribute__((variable_length_array)); }; // error variable-length-array: 'name' is not an array
char variable[4] __attribute__((variable_length_array)); // error variable-length-array: this is a variable
struct __attribute__((variable_length_array)) whole { char name[4]; }; // error variable-length-array: this is a struct
int number __attribute__((overallocated)); // warning attribute-position: it applies to a struct or union
