/* The call might change the count, but nothing says that it does. */
struct list { int count; };
void *look_up(int index);
void use(void **);

void pair(const struct list *list) {
  void *found[2];
  if (list->count > 2) return;
  for (int i = 0; i < list->count; i++)
    found[i] = look_up(i); // quiet
  use(found);
}
