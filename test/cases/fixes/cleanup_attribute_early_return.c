/* A scope-exit handler frees a pointer that an early return leaves unassigned.
 */
#include "case.h"
#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static void free_string(char **p) {
  free(*p); // uninit
}

static int unit_escape(const char *name, char **ret) {
  char *copy = strdup(name);
  if (!copy)
    return -ENOMEM;
  for (char *p = copy; *p; p++)
    if (*p == '/')
      *p = '-';
  *ret = copy;
  return 0;
}

static int unit_start(const char *name) {
#if BUG
  __attribute__((cleanup(free_string))) char *escaped;
#else
  __attribute__((cleanup(free_string))) char *escaped = NULL;
#endif
  if (!*name)
    return -EINVAL;
  int r = unit_escape(name, &escaped);
  if (r < 0)
    return r;
  sink(strlen(escaped));
  return 0;
}

int main(void) { return unit_start(input() ? "dev/disk" : "") < 0; }
