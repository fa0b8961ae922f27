/* An option parser's default case calls a helper that exits through another
 * one. */
#include "case.h"
#include "usage.h"

int main(void) {
  int level;
  switch (input()) {
  case 0:
    level = 1;
    break;
  case 1:
    level = 9;
    break;
  case 2:
    usage(0);
    break;
  default:
    usage(2);
  }
  sink(level); // uninit
  return 0;
}
