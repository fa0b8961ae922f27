/* A constructor forgets a member that each round of a loop sets. With nothing
 * to process, it is read after the loop. */
#include "case.h"
#include <stdlib.h>

struct batch {
  const int *coins;
  int count;
};
struct till {
  int total;
  int last_coin;
};

static struct till *till_new(void) {
  struct till *till = malloc(sizeof *till);
  if (!till)
    abort();
  till->total = 0;
#if !BUG
  till->last_coin = 0;
#endif
  return till;
}

void cash_up(const struct batch *batch) {
  struct till *till = till_new();
  for (int i = 0; i < batch->count; i++) {
    till->last_coin = batch->coins[i];
    till->total += batch->coins[i];
  }
  sink(till->last_coin); // uninit
  free(till);
}

static void (*volatile closing)(const struct batch *) = cash_up;

int main(void) {
  static const int coins[] = {1, 2, 5};
  struct batch batch = {coins, input()};
  closing(&batch);
  return 0;
}
