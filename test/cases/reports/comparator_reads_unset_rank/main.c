/* Entries without a weight reach a search callback that compares weights. */
#include "case.h"
#include "pool.h"

int main(void) {
  struct server pool[3];
  for (int i = 0; i < 3; i++)
    server_parse(&pool[i], input());
  sink(pick(pool, 3, by_weight));
  return 0;
}
