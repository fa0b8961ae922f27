/* An unannotated helper never returns, because it ends in an endless loop. */
#include "case.h"
#include <unistd.h>

static void request_reset(void) { _exit(0); }

static void halt(int code) {
  sink(code);
#if BUG
  if (code < 2)
    return;
#endif
  for (;;)
    request_reset();
}

int main(void) {
  int entry, protocol = input();
  if (protocol == 0)
    entry = 0x1000;
  else if (protocol == 3)
    entry = 0x2000;
  else
    halt(protocol);
  sink(entry); // uninit
  return 0;
}
