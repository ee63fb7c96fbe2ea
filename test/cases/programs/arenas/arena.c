#include "arena.h"

void *chunked_take(struct chunked *arena, size_t asked) {
  size_t size = asked ? asked : 1;
  size = (size + 7) & ~7ul;
  if (size < asked) return NULL;
  if (size <= arena->left) {
    arena->next += size;
    arena->left -= size;
    return arena->next - size;
  }
  if (size >= 512) return malloc(size);
  if (!(arena->next = malloc(4096))) abort();
  arena->left = 4096;
  return chunked_take(arena, size);
}

void *ranged_take(struct ranged *arena, size_t size) {
  size = (size + 15) / 16 * 16;
  if (arena->end - arena->next < size) return NULL;
  arena->count++;
  void *piece = arena->next;
  arena->next += size;
  return piece;
}

void *ranged_take_zeroed(struct ranged *arena, size_t count, size_t size) {
  void *piece = ranged_take(arena, count * size);
  return piece ? memset(piece, 0, count * size) : NULL; // safe | assumes: allocator
}

void *indexed_take(struct indexed *arena, size_t size) {
  char *piece;
  if (size > arena->size - arena->used) return NULL;
  piece = &arena->base[arena->used];
  arena->used += size;
  return piece;
}

void *untested_take(struct ranged *arena, size_t size) {
  void *piece = arena->next;
  arena->next += size;
  return piece;
}

void *mistested_take(struct indexed *arena, size_t size) {
  if (size > arena->size) return NULL;
  char *piece = arena->base + arena->used;
  arena->used += size;
  return piece;
}

void *short_take(struct ranged *arena, size_t size) {
  size_t half = size / 2;
  if (arena->end - arena->next < half) return NULL;
  void *piece = arena->next;
  arena->next += half;
  return piece;
}

void *rounded_down_take(struct ranged *arena, size_t size) {
  size &= ~7ul;
  if (arena->end - arena->next < size) return NULL;
  void *piece = arena->next;
  arena->next += size;
  return piece;
}

void *late_take(struct ranged *arena, size_t size) {
  if (arena->end - arena->next < size) return NULL;
  arena->next += size;
  return arena->next;
}

void *refilled_take(struct chunked *arena, size_t size) {
  if (size > arena->left) arena->next = malloc(arena->left = size + 64);
  void *piece = arena->next;
  arena->next += size;
  arena->left -= size;
  return piece;
}

void *blindly_refilled_take(struct chunked *arena, size_t size) {
  if (size > arena->left) arena->next = malloc(arena->left = 64);
  void *piece = arena->next;
  arena->next += size;
  arena->left -= size;
  return piece;
}
