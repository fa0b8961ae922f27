/* A prompt callback returns zero bytes on cancel, and the caller looks at
 * the first byte. */
#include "case.h"
#include "keystore.h"
#include <stdio.h>

static int ask(char *buf, int size) {
  int key = input();
  if (key == 0)
    return 0;
  if (key == 1)
    return -1;
  return snprintf(buf, size, "pin%d", key);
}

int main(void) { return unlock(ask) != 0; }
