#include "utf16.h"
#include "case.h"

void decoder_init(struct decoder *d) { d->state = GROUND; }

int decoder_feed(struct decoder *d, unsigned unit) {
  if ((unit & 0xfc00) == 0xdc00) {
#if !BUG
    if (d->state != WANT_LOW)
      return -1;
#endif
    sink(0x10000 + (d->high << 10) + (unit & 0x3ff)); // uninit
    d->state = GROUND;
    return 0;
  }
  if (d->state != GROUND)
    return -1;
  if ((unit & 0xfc00) == 0xd800) {
    d->high = unit & 0x3ff;
    d->state = WANT_LOW;
  } else
    sink(unit);
  return 0;
}
