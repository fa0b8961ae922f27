/* A copy that starts at one member is told the size of all that follow. */
#include "case.h"
#include <string.h>
struct header {
  char magic[6], device[6], inode[6];
};
static void take(char *to, const char *from, size_t size) {
  memcpy(to, from, size);
}
int main(void) {
  struct header header;
  take(header.device, "000001000002",
       BUG ? sizeof header.device : sizeof header - sizeof header.magic);
  sink(header.inode[0]); // uninit
  return 0;
}
