/* A short name is copied into a fixed field, and the whole record goes to a
 * file. */
#include "case.h"
#include <string.h>
#include <unistd.h>

struct entry {
  int size;
  char name[60];
};

int main(void) {
  int ends[2];
  struct entry e;
  if (pipe(ends) != 0)
    return 1;
  e.size = input();
#if BUG
  strcpy(e.name, "notes.txt");
#else
  strncpy(e.name, "notes.txt", sizeof e.name);
#endif
  sink(write(ends[1], &e, sizeof e)); // uninit
  return 0;
}
