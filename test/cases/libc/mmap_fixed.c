/* mmap(2) with MAP_FIXED replaces the pages. */
#define _GNU_SOURCE
#include "case.h"
#include <stdlib.h>
#include <sys/mman.h>

int main(void) {
  char *page = aligned_alloc(4096, 4096);
  if (!page)
    return 1;
#if !BUG
  if (mmap(page, 4096, PROT_READ | PROT_WRITE,
           MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
    return 1;
#endif
  sink(page[0]); // uninit
  return 0;
}
