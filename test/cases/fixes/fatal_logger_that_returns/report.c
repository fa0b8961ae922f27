#include "report.h"
#include "case.h"
#include <stdlib.h>

void report(int level, const char *message) {
  if (level >= WARNING)
    sink(message[0]);
  if (level >= FATAL)
    exit(1);
}
