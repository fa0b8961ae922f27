/* The number of attempts is at least one, so the loop sets the status. */
#include "case.h"

static int transfer(void) { return input() == 2 ? 0 : -11; }

static void send_with_retries(int retries) {
  int status;
  if (retries < 0)
    retries = 0;
#if BUG
  for (int attempt = 0; attempt < retries; attempt++) {
#else
  for (int attempt = 0; attempt <= retries; attempt++) {
#endif
    status = transfer();
    if (status != -11)
      break;
  }
  if (status) // uninit
    sink(1);
}

int main(void) {
  send_with_retries(input() - 1);
  return 0;
}
