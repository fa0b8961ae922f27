/* Constant-time code passes a flag through an empty asm. The flag is the same
 * afterwards. */
#include "case.h"

static inline unsigned barrier(unsigned x) {
  __asm__("" : "+r"(x));
  return x;
}

int main(void) {
  int secret;
  unsigned have = 0;
  if (input()) {
    secret = input();
    have = 1;
  }
#if BUG
  if (barrier(have) == 0)
#else
  if (barrier(have) != 0)
#endif
    sink(secret); // uninit
  return 0;
}
