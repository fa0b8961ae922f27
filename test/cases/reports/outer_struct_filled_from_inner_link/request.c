#include "request.h"
#include "case.h"

int submit(struct request *r) {
  int available = input();
  if (available == 3)
    return -1;
#if BUG
  if (available == 0)
    return 0;
#endif
  r->done(r, available * 512);
  return 0;
}
