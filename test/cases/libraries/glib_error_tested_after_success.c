/* The error slot is tested instead of the result, and success leaves it alone.
 * The library has a body only for confirming. */
#include "case.h"
#include <stddef.h>

typedef struct {
  unsigned domain;
  int code;
  char *message;
} GError;
int g_spawn_command_line_async(const char *command, GError **error);

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
int g_spawn_command_line_async(const char *command, GError **error) {
  return 1;
}
#endif
#endif

int main(void) {
#if BUG
  GError *problem;
#else
  GError *problem = NULL;
#endif
  g_spawn_command_line_async("viewer", &problem); // uninit
  if (problem)                                    // uninit
    sink(problem->code);
  return 0;
}
