#include "memory.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

void *(*memory_hook)(size_t) = malloc;

void *memory_get(size_t size) { return memory_hook(size ? size : 1); }

void *memory_get_cleared(size_t size) {
  void *p = memory_get(size);
  if (p)
    memset(p, 0, size);
  return p;
}
