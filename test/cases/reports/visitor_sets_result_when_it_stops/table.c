#include "table.h"

static int values[3] = {1, 2, 5};

int table_each(int (*visit)(int, int, void *), void *arg) {
  for (int i = 0; i < 3; i++) {
    int rc = visit(i, values[i], arg);
    if (rc)
      return rc;
  }
  return 0;
}
