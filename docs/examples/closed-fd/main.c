#include "log.h"

#include <unistd.h>

int main(void) {
  struct log out = {dup(1)};
  struct log errors = {dup(2)};
  log_finish(&errors);
  log_line(&out, "working\n");
  log_line(&errors, "no errors\n"); /* the bug */
  log_finish(&out);
}
