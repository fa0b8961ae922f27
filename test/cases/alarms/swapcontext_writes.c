/* False definite: the coroutine writes r. */
#include "case.h"
#include <ucontext.h>
static ucontext_t back, co;
static int *slot;
static char stack[1 << 17];
static void body(void) {
  if (!BUG)
    *slot = 1;
}
int main(void) {
  int r;
  slot = &r;
  getcontext(&co);
  co.uc_stack.ss_sp = stack;
  co.uc_stack.ss_size = sizeof stack;
  co.uc_link = &back;
  makecontext(&co, body, 0);
  swapcontext(&back, &co);
  sink(r); // uninit
  return 0;
}
