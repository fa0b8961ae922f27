#include "visit.h"

static void set_error(const char **error, const char *text) {
  if (error && !*error)
    *error = text;
}

void visit_size(int token, long *size, const char **error) {
  if (token == 0) {
    set_error(error, "missing");
    return;
  }
  if (token == 3) {
#if !BUG
    set_error(error, "too large");
#endif
    return;
  }
  *size = 1024L << token;
}
