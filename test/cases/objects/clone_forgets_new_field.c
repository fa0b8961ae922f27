/* A copy constructor lists the fields, and one of them is left out. */
#include "case.h"
#include <stdlib.h>

struct request {
  int method;
  int timeout;
  int retries;
};

static struct request *request_clone(const struct request *from) {
  struct request *copy = malloc(sizeof *copy);
  if (!copy)
    abort();
  copy->method = from->method;
  copy->timeout = from->timeout;
#if !BUG
  copy->retries = from->retries;
#endif
  return copy;
}

int main(void) {
  struct request first = {1, 30, input()};
  struct request *second = request_clone(&first);
  sink(second->method + second->timeout);
  if (second->retries > 0) // uninit
    sink(1);
  free(second);
  return 0;
}
