/* One failure jumps to the wrong cleanup label, so the rollback reads an
 * unsaved value. */
#include "case.h"

static int quota = 10, owner = 1;

static int step(void) { return input() == 3 ? -1 : 0; }

static int transfer(void) {
  int old_quota, old_owner;
  old_quota = quota;
  quota = 20;
  if (step())
    goto undo_quota;
  if (step())
#if BUG
    goto undo_owner;
#else
    goto undo_quota;
#endif
  old_owner = owner;
  owner = 2;
  if (step())
    goto undo_owner;
  return 0;
undo_owner:
  sink(old_owner); // uninit
undo_quota:
  quota = old_quota;
  return -1;
}

int main(void) { return transfer() != 0; }
