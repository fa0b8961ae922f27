#include <stddef.h>

struct request {
  void (*done)(struct request *, int);
};

int submit(struct request *r);
