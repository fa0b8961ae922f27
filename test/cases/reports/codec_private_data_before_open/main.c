/* Closing a decoder reads private state that is set only once it has been
 * opened. */
#include "case.h"
#include "codec.h"

int main(void) {
  struct codec *c = codec_alloc();
  if (!c)
    return 1;
  if (input())
    codec_open(c, input());
  codec_free(c);
  return 0;
}
