/* A search path is joined with strcat into a block that holds no string yet. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static char *join(const char *const *parts, int n) {
  size_t size = 1;
  for (int i = 0; i < n; i++)
    size += strlen(parts[i]) + 1;
  char *path = malloc(size);
  if (!path)
    return NULL;
#if !BUG
  *path = '\0';
#endif
  for (int i = 0; i < n; i++) {
    if (*path) // uninit
      strcat(path, ":");
    strcat(path, parts[i]);
  }
  return path;
}

int main(void) {
  static const char *const dirs[] = {"/bin", "/sbin", "/opt", "/usr"};
  char *path = join(dirs, 1 + input());
  if (path)
    sink(strlen(path));
  free(path);
  return 0;
}
