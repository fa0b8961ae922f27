/* A length is an input as well as an output. */
#include "case.h"

static int get_name(char *name, unsigned *length) {
  if (*length < 2) // uninit
    return -1;
  name[0] = 'a';
  name[1] = 0;
  *length = 1;
  return 0;
}

static int get_host_name(char *name, unsigned *length) {
  return input() ? get_name(name, length) : -2; // uninit
}

int main(void) {
  char name[16];
  unsigned length;
#if !BUG
  length = sizeof name;
#endif
  if (get_host_name(name, &length) == 0) // uninit
    sink(name[0] + length);
  return 0;
}
