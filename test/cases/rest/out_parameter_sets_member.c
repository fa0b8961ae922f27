/* A member is set through its address, by a function that does not know the
 * struct. */
#include "case.h"
#include <stdlib.h>

struct file {
  int id;
  long size;
};
static struct file *files[2];

static void measure(long *size) { *size = input(); }

static void open_file(int slot) {
  struct file *file = malloc(sizeof *file);
  if (!file)
    abort();
  file->id = slot;
  files[slot] = file;
#if !BUG
  measure(&file->size);
#endif
}

int main(void) {
  open_file(0);
  open_file(1);
  sink(files[input() % 2]->size); // uninit
  return 0;
}
