/* A heap array of structs is filled to n, field by field, and read to n. */
#include "case.h"
#include <stdlib.h>

struct watch {
  int descriptor;
  short wanted;
  short seen;
};

int main(void) {
  int count = input();
  if (count <= 0 || count > 64)
    return 0;
  struct watch *watches = malloc(count * sizeof *watches);
  if (!watches)
    return 1;
  for (int i = 0; i < count; i++) {
    watches[i].descriptor = i;
    watches[i].wanted = 1;
#if !BUG
    watches[i].seen = 0;
#endif
  }
  for (int i = 0; i < count; i++)
    if (watches[i].seen & watches[i].wanted) // uninit
      sink(watches[i].descriptor);
  free(watches);
  return 0;
}
