/* A resumed session skips the state that picks a parameter, and a later state
 * reads it. */
#include "handshake.h"
#include <stdlib.h>

int main(void) {
  struct handshake *h = malloc(sizeof *h);
  int ret = 0;
  if (!h)
    return 1;
  h->state = HELLO;
  h->saved_hash = 32;
  while (ret == 0 && h->state != DONE)
    ret = handshake_step(h);
  free(h);
  return ret != 0;
}
