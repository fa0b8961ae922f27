/* A label of measured length starts a fixed block, and the whole block is
 * written. */
#include "case.h"
#include <string.h>
#include <unistd.h>

int write_label(int fd, const char *label) {
  char block[64];
  size_t n = strlen(label);
  if (n == 0 || n > 16)
    return -1;
#if !BUG
  memset(block, 0, sizeof block);
#endif
  memcpy(block + 0, label, n);
  return write(fd, block, (n + 15) / 16 * 16) < 0; // uninit
}

int main(int argc, char **argv) {
  int ends[2];
  return pipe(ends) != 0 || write_label(ends[1], argc > 1 ? argv[1] : "backup");
}
