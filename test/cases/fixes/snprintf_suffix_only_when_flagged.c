/* A label is appended to a scratch string that only one branch starts. */
#include "case.h"
#include <stddef.h>
#include <stdio.h>

struct volume {
  int readonly, number;
};

static size_t append(char *to, size_t room, const char *text) {
  size_t used = 0;
  while (to[used]) // uninit
    used++;
  return used + snprintf(to + used, room - used, "%s", text);
}

static void print_volume(const struct volume *v) {
  char line[32];
  if (v->readonly)
    snprintf(line, sizeof line, "ro%d,", v->number);
#if !BUG
  else
    line[0] = '\0';
#endif
  sink(append(line, sizeof line, "noexec"));
}

int main(void) {
  struct volume volumes[2] = {{1, 0}, {input(), 1}};
  for (int i = 0; i < 2; i++)
    print_volume(&volumes[i]);
  return 0;
}
