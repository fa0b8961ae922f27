#include "tree.h"
#include "case.h"
#include <errno.h>

static const struct item leaf[] = {{1, 40}, {3, 12}};

int tree_search(int key, struct item *found) {
  if (input() == 3)
    return -EIO;
  for (int i = 0; i < 2; i++)
    if (leaf[i].key == key) {
      *found = leaf[i];
      return 0;
    }
  return 1;
}
