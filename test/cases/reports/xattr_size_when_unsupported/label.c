#include "label.h"
#include <errno.h>

static int query(int file) {
  if (file == 0) {
    errno = ENOTSUP;
    return -1;
  }
  if (file == 1) {
    errno = EIO;
    return -1;
  }
  return file * 6;
}

int label_size(int file, int *size) {
  int n = query(file);
  if (n >= 0) {
    *size = n;
    return 0;
  }
  if (errno == ENOTSUP) {
#if !BUG
    *size = 0;
#endif
    return 0;
  }
  return -1;
}
