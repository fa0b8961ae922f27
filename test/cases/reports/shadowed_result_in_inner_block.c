/* An inner declaration hides the variable that the function returns. */
#include "case.h"

static int send_direct(int size) { return size ? size : -1; }

static int send_queued(int size) { return size * 2; }

static int transmit(int size, int busy) {
  int sent;
  if (busy) {
    sent = send_queued(size);
  } else {
#if BUG
    int sent = send_direct(size);
#else
    sent = send_direct(size);
#endif
    if (sent < 0)
      return -1;
  }
  return sent; // uninit
}

int main(void) {
  sink(transmit(input(), input() & 1)); // uninit
  return 0;
}
