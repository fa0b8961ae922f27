/* A dotted address with fewer than four parts is packed as if it had four. */
#include "case.h"
#include <stdlib.h>

static int parse_address(const char *text, unsigned long *address) {
  unsigned long part[4];
  int n = 0;
  for (;;) {
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text || value > 255)
      return -1;
    part[n++] = value;
    if (*end != '.' || n == 4)
      break;
    text = end + 1;
  }
#if !BUG
  if (n != 4)
    return -1;
#endif
  *address = 0;
  for (int i = 0; i < 4; i++) {
    if (part[i] != 0) // uninit
      *address |= part[i] << (24 - 8 * i);
  }
  return 0;
}

int main(void) {
  unsigned long address;
  if (parse_address(input() ? "10.0.0.1" : "10.1", &address) == 0)
    sink(address);
  return 0;
}
