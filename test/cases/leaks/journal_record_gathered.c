/* A record's checksum is never set, and writev gathers it into the journal. */
#include "case.h"
#include <sys/uio.h>
#include <unistd.h>

int main(void) {
  int ends[2];
  struct {
    unsigned length, checksum;
  } record;
  if (pipe(ends) != 0)
    return 1;
  record.length = 5;
#if !BUG
  record.checksum = 0;
#endif
  struct iovec parts[] = {{&record, sizeof record}, {"hello", 5}};
  sink(writev(ends[1], parts, 2)); // uninit
  return 0;
}
