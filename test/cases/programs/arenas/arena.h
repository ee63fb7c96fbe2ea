#include <stdlib.h>
#include <string.h>

struct chunked { char *next; size_t left; };
struct ranged { char *next, *end; int count; };
struct indexed { char *base; size_t used, size; };

void *chunked_take(struct chunked *arena, size_t size);
void *ranged_take(struct ranged *arena, size_t size);
void *ranged_take_zeroed(struct ranged *arena, size_t count, size_t size);
void *indexed_take(struct indexed *arena, size_t size);
void *untested_take(struct ranged *arena, size_t size);
void *mistested_take(struct indexed *arena, size_t size);
void *short_take(struct ranged *arena, size_t size);
void *rounded_down_take(struct ranged *arena, size_t size);
void *late_take(struct ranged *arena, size_t size);
void *refilled_take(struct chunked *arena, size_t size);
void *blindly_refilled_take(struct chunked *arena, size_t size);
