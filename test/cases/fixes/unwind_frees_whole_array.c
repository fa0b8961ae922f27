/* After a failure partway through a list of copies, the error path frees every
 * entry rather than those made. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static char *convert(const char *arg) { return input() ? strdup(arg) : NULL; }

static void free_list(char **list, int count) {
  for (int i = 0; i < count; i++)
    free(list[i]); // uninit
  free(list);
}

static char **copy_arguments(const char *const *args, int count) {
  char **list = malloc((count + 1) * sizeof *list);
  int i;
  if (!list)
    return NULL;
  for (i = 0; i < count; i++) {
    list[i] = convert(args[i]);
    if (!list[i])
      goto fail;
  }
  list[count] = NULL;
  return list;
fail:
#if BUG
  free_list(list, count);
#else
  free_list(list, i);
#endif
  return NULL;
}

int main(void) {
  static const char *const args[] = {"ls", "-l", "docs"};
  char **list = copy_arguments(args, 3);
  if (!list)
    return 1;
  sink(list[0][0]);
  free_list(list, 3);
  return 0;
}
