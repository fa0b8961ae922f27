/* An allocator clears its block only when a flag asks it to. */
#include "case.h"
#include "memory.h"
#include <stdlib.h>

struct account {
  int id;
  long balance;
};

int main(void) {
  struct account *account =
      memory_get(sizeof *account, MEMORY_MAY_FAIL | (BUG ? 0 : MEMORY_ZERO));
  if (!account)
    return 1;
  account->id = 1;
  sink(account->balance); // uninit
  free(account);
  return 0;
}
