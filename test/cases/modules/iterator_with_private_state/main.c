/* The key outlives the loop only if the iterator gave at least one. */
#include "case.h"
#include "table.h"

int main(void) {
  struct iterator iterator;
  int key, count = 0;
  iterator_begin(&iterator);
  while (iterator_next(&iterator, &key)) {
    sink(key);
    count++;
  }
  if (BUG || count > 0)
    sink(key); // uninit
  return 0;
}
