#include <stdlib.h>
#include <string.h>

struct digest { const char *name; size_t size; };
struct cipher { size_t size; };
struct header { size_t size; };
struct frame { size_t size; };
struct option { size_t size; };
struct slot { size_t size; };

extern const struct digest digests[];
const struct digest *digest_named(const char *name);
const struct cipher *any_cipher(size_t size);
const struct header *any_header(const void *packet);
const struct frame *any_frame(void);
const struct option *any_option(size_t size);
const struct slot *any_slot(size_t size);
void to_hex(char *to, const unsigned char *sum, const struct digest *digest);
