/* A naked function returns through its own assembly. */
#include "case.h"

__attribute__((naked)) static int seven(void) {
  __asm__("movl $7, %eax\n\tret");
}
int main(void) {
  int total;
#if !BUG
  total = 0;
#endif
  int step = seven();
  sink(total + step); // uninit
  return 0;
}
