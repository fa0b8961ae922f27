#include "store.h"

static int packed_info(int id, struct request *r) {
  if (id == 3)
    return -1;
  if (r->type)
    *r->type = id == 1 ? BLOB : TREE;
  if (r->size)
    *r->size = 100 * id;
  return 0;
}

int object_info(int id, struct request *r) {
  if (id != 0)
    return packed_info(id, r);
  if (r->size)
    *r->size = 0;
#if !BUG
  if (r->type)
    *r->type = TREE;
#endif
  return 0;
}
