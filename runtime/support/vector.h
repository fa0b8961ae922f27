/* Growable arrays in an arena. All zeros is an empty vector.
 *
 * The macros evaluate the vector more than once. Growth moves the items, so
 * hold indexes across a push, not pointers. */
#ifndef UW_SUPPORT_VECTOR_H
#define UW_SUPPORT_VECTOR_H

#include "support/arena.h"

#include <stdint.h>

#define UW_VECTOR(type)                                                        \
  struct {                                                                     \
    type *items; /* NOLINT(bugprone-macro-parentheses): a type */              \
    uint32_t count, capacity;                                                  \
  }

typedef UW_VECTOR(uint32_t) uw_ids;
typedef UW_VECTOR(const char *) uw_strings;

/* The items, moved to a block that holds at least `wanted` of them. */
void *uw_vector_grow(uw_arena *arena, void *items, uint32_t *capacity,
                     size_t wanted, size_t item_size);

/* Makes room for `extra` more items. */
#define UW_RESERVE(arena, vector, extra)                                       \
  ((size_t)(vector).count + (extra) > (vector).capacity                        \
       ? (void)((vector).items =                                               \
                    uw_vector_grow(arena, (vector).items, &(vector).capacity,  \
                                   (size_t)(vector).count + (extra),           \
                                   sizeof(__typeof__(*(vector).items))))       \
       : (void)0)

/* Appends a value, which may be a compound literal and may read the vector. */
#define UW_PUSH(arena, vector, ...)                                            \
  do {                                                                         \
    __typeof__(*(vector).items) pushed_ = (__VA_ARGS__);                       \
    UW_RESERVE(arena, vector, 1);                                              \
    (vector).items[(vector).count++] = pushed_;                                \
  } while (0)

#define UW_LAST(vector) ((vector).items[(vector).count - 1])
#define UW_POP(vector) ((vector).items[--(vector).count])
#define UW_COUNT(array) (sizeof(array) / sizeof *(array))

#endif
