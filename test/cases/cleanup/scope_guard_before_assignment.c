/* A scope guard runs on an early return, before its variable is assigned. */
#include "case.h"
#include <stdlib.h>

static void free_string(char **string) {
  free(*string); // uninit
}

static int make_path(int depth, char **path) {
  if (depth == 0)
    return -22;
  *path = calloc(4, 1);
  return 0;
}

static int visit(int depth) {
#if BUG
  __attribute__((cleanup(free_string))) char *path;
#else
  __attribute__((cleanup(free_string))) char *path = NULL;
#endif
  int status = make_path(depth, &path);
  if (status < 0)
    return status; // uninit
  sink(path != NULL);
  return 0;
} // uninit

int main(void) { return visit(input()) != 0; }
