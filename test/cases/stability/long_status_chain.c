/* A status is dropped before sixteen more steps test it. */
#include "case.h"
#include <stdlib.h>
#include <string.h>
static int get(int *p) {
  if (input() == 0)
    return -1;
  *p = 1;
  return 0;
}
static int step(int k) { return input() == 3 ? -k : 0; }
int main(void) {
  int v, rc = get(&v);
#if BUG
  rc = 0;
#endif
  if (!rc)
    rc = step(1);
  if (!rc)
    rc = step(2);
  if (!rc)
    rc = step(3);
  if (!rc)
    rc = step(4);
  if (!rc)
    rc = step(5);
  if (!rc)
    rc = step(6);
  if (!rc)
    rc = step(7);
  if (!rc)
    rc = step(8);
  if (!rc)
    rc = step(9);
  if (!rc)
    rc = step(10);
  if (!rc)
    rc = step(11);
  if (!rc)
    rc = step(12);
  if (!rc)
    rc = step(13);
  if (!rc)
    rc = step(14);
  if (!rc)
    rc = step(15);
  if (!rc)
    rc = step(16);
  if (!rc)
    sink(v); // uninit
  return 0;
}
