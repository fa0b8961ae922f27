/* Growth is the only step of building that can run out of memory, so it alone
 * pays for a setjmp. */
#include "ifds/builder.h"

enum { FIRST_CAPACITY = 16 };

void *ifds_builder_grow(ifds_builder *builder, void *items, uint32_t *capacity,
                        size_t item_size) {
  jmp_buf escape;
  if (setjmp(escape)) {
    builder->arena.escape = NULL;
    builder->status = IFDS_OUT_OF_MEMORY;
    return items;
  }
  builder->arena.escape = &escape;
  void *grown = uw_vector_grow(&builder->arena, items, capacity, FIRST_CAPACITY,
                               item_size);
  builder->arena.escape = NULL;
  return grown;
}
