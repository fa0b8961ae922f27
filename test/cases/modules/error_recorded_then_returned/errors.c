#include "errors.h"

const char *last_message;

int set_error(int code, const char *message) {
  last_message = message;
  return -code;
}
