/* Two independent branches each store a result and raise the same flag. */
#include "case.h"
#include <stdbool.h>

static int send_to(int peer) { return input() - peer; }

int main(void) {
  int result;
  bool attempted = false;
  if (input()) {
    result = send_to(1);
    attempted = true;
  }
  if (input()) {
#if BUG
    send_to(2);
#else
    result = send_to(2);
#endif
    attempted = true;
  }
  if (attempted && result != 0) // uninit
    sink(1);
  return 0;
}
