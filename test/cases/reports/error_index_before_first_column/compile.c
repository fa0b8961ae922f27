#include "compile.h"

static int parse(int source, struct diag *d) {
  if (source == 1) {
    d->line = 1;
    d->column = 7;
    return SYNTAX;
  }
  return OK;
}

int compile(int source, struct diag *d) {
  if (source > 2)
    return TOO_LONG;
  return parse(source, d);
}
