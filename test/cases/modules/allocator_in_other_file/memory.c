#include "memory.h"
#include <stdlib.h>
#include <string.h>

void *memory_get(size_t size, unsigned flags) {
  void *block = malloc(size);
  if (!block && !(flags & MEMORY_MAY_FAIL))
    abort();
  if (block && (flags & MEMORY_ZERO))
    memset(block, 0, size);
  return block;
}
