#include "backend.h"
#include "case.h"
#include <stddef.h>
#include <string.h>

static int posix_check(int *reserved) {
  int state = input();
  if (state == 3)
    return 10;
  *reserved = state != 0;
  return 0;
}

static int none_check(int *reserved) {
#if !BUG
  *reserved = 0;
#endif
  return 0;
}

static const struct backend backends[] = {{"posix", posix_check},
                                          {"none", none_check}};

const struct backend *backend_find(const char *name) {
  for (int i = 0; i < 2; i++)
    if (strcmp(backends[i].name, name) == 0)
      return &backends[i];
  return NULL;
}
