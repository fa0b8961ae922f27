#include "store.h"
#include <stdio.h>
#include <stdlib.h>

static int current;

int store_open(int id) {
  current = id;
  return id == 0;
}

int store_version(int *version) {
  if (current == 1)
    return 1;
  *version = 3;
  return 0;
}

void store_warn(const char *what) { fprintf(stderr, "store: %s\n", what); }

void store_fail(const char *what) {
  store_warn(what);
  exit(1);
}
