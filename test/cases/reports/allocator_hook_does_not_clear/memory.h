#include <stddef.h>

extern void *(*memory_hook)(size_t);
void *memory_get(size_t size);
void *memory_get_cleared(size_t size);
