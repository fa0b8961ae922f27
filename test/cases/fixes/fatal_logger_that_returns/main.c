/* A parser relies on its logger not returning, but the level may be one at
 * which it does. */
#include "case.h"
#include "report.h"

static int parse_unit(int letter, int level, long *bytes) {
  long scale;
  if (letter == 'k')
    scale = 1024;
  else if (letter == 'b')
    scale = 1;
  else {
    report(level, "unknown unit");
#if !BUG
    return -1;
#endif
  }
  if (scale > 1) // uninit
    *bytes *= scale;
  return 0;
}

int main(void) {
  long bytes = 8;
  int reloading = input();
  if (parse_unit("kbxy"[input()], reloading ? WARNING : FATAL, &bytes) == 0)
    sink(bytes);
  return 0;
}
