#include "keystore.h"
#include "case.h"

int unlock(prompt_fn *prompt) {
  char secret[16];
  int n = prompt(secret, sizeof secret);
#if BUG
  if (n < 0)
#else
  if (n <= 0)
#endif
    return -1;
  if (secret[0] == '#') // uninit
    return -2;
  sink(n);
  return 0;
}
