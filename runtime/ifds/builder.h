/* What the objects that clients fill piece by piece have in common: an arena,
 * and the first error, after which they ignore every change. */
#ifndef IFDS_BUILDER_H
#define IFDS_BUILDER_H

#include "ifds/ifds.h"
#include "support/vector.h"

typedef struct ifds_builder {
  uw_arena arena;
  ifds_status status;
} ifds_builder;

/* Returns whether the builder is sound and `condition` holds, and records
 * `error` if only the condition fails. */
static inline bool ifds_require(ifds_builder *builder, bool condition,
                                ifds_status error) {
  if (builder->status == IFDS_OK && !condition)
    builder->status = error;
  return condition && builder->status == IFDS_OK;
}

/* As uw_vector_grow, but a failure is recorded and leaves the items alone. */
void *ifds_builder_grow(ifds_builder *builder, void *items, uint32_t *capacity,
                        size_t item_size);

/* Appends a value, and tells whether there was memory for it. */
#define IFDS_APPEND(builder, vector, ...)                                      \
  ((void)((vector).count == (vector).capacity &&                               \
          ((vector).items =                                                    \
               ifds_builder_grow(builder, (vector).items, &(vector).capacity,  \
                                 sizeof *(vector).items))),                    \
   (vector).count < (vector).capacity &&                                       \
       ((vector).items[(vector).count++] = (__VA_ARGS__), true))

#endif
