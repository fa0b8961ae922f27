#include "status.h"

const char *last_error;

int set_error(int code, const char *text) {
  last_error = text;
  return code;
}
