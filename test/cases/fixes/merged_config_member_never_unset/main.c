/* Configuration members start at a sentinel so that merging can apply defaults,
 * and a new member misses its sentinel. */
#include "case.h"
#include "config.h"
#include <stdlib.h>

int main(void) {
  struct config *parent = config_create(), *child = config_create();
  if (parent && child) {
    parent->timeout = 30;
    parent->retries = 2;
    if (input())
      child->retries = 5;
    config_merge(child, parent);
    sink(child->timeout * child->retries);
  }
  free(parent);
  free(child);
  return 0;
}
