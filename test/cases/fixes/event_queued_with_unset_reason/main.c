/* An event built on the stack passes through a queue by value, and its handler
 * reads a member that the sender left out. */
#include "case.h"
#include "queue.h"

static void post_disconnect(int peer, int local) {
  struct event e;
  e.type = DISCONNECTED;
  e.peer = peer;
  if (local)
    e.reason = 0x16;
#if !BUG
  else
    e.reason = 0x13;
#endif
  queue_put(&e);
}

int main(void) {
  struct event e;
  post_disconnect(3, input());
  while (queue_get(&e)) {
    sink(e.peer);
    if (e.type == DISCONNECTED)
      sink(e.reason); // uninit
  }
  return 0;
}
