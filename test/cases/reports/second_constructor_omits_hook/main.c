/* One of two constructors forgets the close hook that the destructor tests. */
#include "case.h"
#include "channel.h"

int main(void) {
  struct channel *c = input() ? channel_from_fd(3) : channel_from_text("x");
  if (c)
    channel_free(c);
  return 0;
}
