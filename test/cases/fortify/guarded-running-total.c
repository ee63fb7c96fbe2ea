/* A total that a guard keeps small never comes near the end of its type, so the guard's own sum cannot wrap. */
#include <stdint.h>
#include <string.h>

struct item { const void *data; uint8_t length; };
const struct item *next_item(void);
void send_packet(const void *packet);

void fill(uint16_t size) {
  uint8_t packet[size];
  int used = 0;
  for (const struct item *item; (item = next_item());) {
    uint8_t length = item->length;
    if (used + length + 4 > size) break;
    memcpy(packet + used + 4, item->data, length); // safe
    used += length + 4;
  }
  send_packet(packet);
}

void fill_past_the_guard(uint16_t size) {
  uint8_t packet[size];
  int used = 0;
  for (const struct item *item; (item = next_item());) {
    uint8_t length = item->length;
    if (used + length + 4 <= size) memcpy(packet + used + 4, item->data, length); // not-safe
    used += length + 4;
  }
  send_packet(packet);
}
