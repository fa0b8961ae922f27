/* A growable string writes its terminator on append, so one that received
 * nothing is not a string. */
#include "case.h"
#include "text.h"
#include <stdlib.h>

static int has_value(const char *source) {
  struct text t;
  int ret = 0;
  if (text_init(&t, 16))
    return -1;
  for (; *source && *source != '"'; source++)
    if (text_add(&t, *source))
      break;
  if (t.data[0] != '\0') // uninit
    ret = 1;
  free(t.data);
  return ret;
}

int main(void) {
  sink(has_value(input() ? "en\"" : "\""));
  return 0;
}
