#include <stddef.h>

enum { MEMORY_ZERO = 1, MEMORY_MAY_FAIL = 2 };
void *memory_get(size_t size, unsigned flags);
