/* A setter reports failure through a message pointer, but one failure leaves
 * the message unset. */
#include "case.h"
#include <stddef.h>
#include <string.h>

struct option {
  const char *name;
  int (*set)(int value, const char **why);
};

static int workers, port;
static int set_workers(int value, const char **why) {
  if (value < 1) {
    *why = "needs at least one";
    return 0;
  }
  workers = value;
  return 1;
}

static int set_port(int value, const char **why) {
  if (value == port)
    return 1;
  if (input() == 0) {
#if !BUG
    *why = "cannot listen";
#endif
    return 0;
  }
  port = value;
  return 1;
}

static const struct option options[] = {{"workers", set_workers},
                                        {"port", set_port}};

static int configure(const char *name, int value) {
  for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
    const char *why;
    if (strcmp(options[i].name, name))
      continue;
    if (options[i].set(value, &why))
      return 0;
    sink(strlen(why)); // uninit
    return -1;
  }
  return -1;
}

int main(void) {
  const char *name = input() ? "port" : "workers";
  configure(name, input());
  sink(workers);
  return 0;
}
