/* A library replaces calloc with a pluggable allocator and loses the clearing.
 */
#include "case.h"
#include "memory.h"
#include <stdlib.h>

struct session {
  int id, retries;
};

int main(void) {
#if BUG
  struct session *s = memory_get(sizeof *s);
#else
  struct session *s = memory_get_cleared(sizeof *s);
#endif
  if (!s)
    return 1;
  s->id = input();
  if (s->retries < 3) // uninit
    sink(s->id);
  free(s);
  return 0;
}
