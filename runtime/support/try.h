/* An entry point's guard against running out of memory. */
#ifndef UW_SUPPORT_TRY_H
#define UW_SUPPORT_TRY_H

#include "support/arena.h"
#include "support/error.h"

/* The value of the Boolean `attempt`, or false with a message if `arena` runs
 * out of memory in it. The arena has its earlier escape again afterwards. */
#define UW_TRY(arena, error, attempt)                                          \
  __extension__({                                                              \
    jmp_buf escape_;                                                           \
    jmp_buf *volatile outer_ = (arena)->escape;                                \
    volatile bool done_ = false;                                               \
    (arena)->escape = &escape_;                                                \
    if (setjmp(escape_) == 0)                                                  \
      done_ = (attempt);                                                       \
    else                                                                       \
      uw_fail(error, "out of memory");                                         \
    (arena)->escape = outer_;                                                  \
    done_;                                                                     \
  })

#endif
