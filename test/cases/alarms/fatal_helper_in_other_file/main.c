/* A helper in another file exits, though its prototype does not say so. */
#include "case.h"
#include "store.h"

int main(void) {
  int version;
  if (store_open(input()) || store_version(&version))
#if BUG
    store_warn("cannot open");
#else
    store_fail("cannot open");
#endif
  sink(version); // uninit
  return 0;
}
