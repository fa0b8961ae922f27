/* A spawner makes its error pipe on request but closes it on every failure. */
#include "case.h"
#include <unistd.h>

static int spawn(int capture_errors) {
  int out[2], err[2];
  if (pipe(out) < 0)
    return -1;
  if (capture_errors && pipe(err) < 0) {
    close(out[0]);
    close(out[1]);
    return -1;
  }
  if (capture_errors)
    close(err[1]);
  int failed = input() == 0;
  close(out[0]);
  close(out[1]);
#if BUG
  if (failed || capture_errors) {
#else
  if (capture_errors) {
#endif
    sink(err[0]); // uninit
    close(err[0]);
  }
  return failed ? -1 : 0;
}

int main(void) {
  sink(spawn(input() & 1));
  return 0;
}
