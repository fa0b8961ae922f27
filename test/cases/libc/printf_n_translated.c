/* A format that is not constant may hold %n. */
#define _GNU_SOURCE
#include "case.h"
#include <libintl.h>
#include <stdio.h>

int main(void) {
  int width;
  char line[20];
#if !BUG
  snprintf(line, sizeof line, gettext("name: %n"), &width);
#endif
  sink(width); // uninit
  return 0;
}
