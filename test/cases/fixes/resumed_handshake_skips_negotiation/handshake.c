#include "handshake.h"
#include "case.h"

int handshake_step(struct handshake *h) {
  switch (h->state) {
  case HELLO:
    if (input() == 0) {
#if !BUG
      h->hash_size = h->saved_hash;
#endif
      h->state = FINISH;
    } else {
      h->state = NEGOTIATE;
    }
    return 0;
  case NEGOTIATE:
    if (input() == 0)
      return -1;
    h->hash_size = 48;
    h->state = FINISH;
    return 0;
  case FINISH:
    sink(h->hash_size); // uninit
    h->state = DONE;
    return 0;
  default:
    return -1;
  }
}
