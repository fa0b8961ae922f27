/* From what a compiler says of itself to flags for Clang. */
#ifndef UW_DRIVER_TOOLCHAIN_ANSWER_H
#define UW_DRIVER_TOOLCHAIN_ANSWER_H

#include "support/vector.h"

#include <stdbool.h>

/* What `CC -E -dM -v` prints, and what else was found out. */
typedef struct uw_self_report {
  const char *macros, *log;
  const char *directory; /* where it ran */
  uw_strings asked;      /* the flags that it was given */
  bool short_enums;
  bool foreign_target; /* Clang does not know it */
} uw_self_report;

typedef struct uw_answer {
  uw_strings flags;
  uw_strings own_folders; /* of the headers that come with the compiler */
} uw_answer;

/* The target that the log names, or NULL. */
const char *uw_reported_target(uw_arena *arena, const char *log);

uw_answer uw_answer_of(uw_arena *arena, const uw_self_report *report);

#endif
