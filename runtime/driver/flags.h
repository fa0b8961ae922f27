/* How GCC and Clang spell their flags. */
#ifndef UW_DRIVER_FLAGS_H
#define UW_DRIVER_FLAGS_H

#include "support/vector.h"

#include <stdbool.h>

/* Whether `word` is among `patterns`, which spaces separate. Each is one of
 * fnmatch's, of at most 63 bytes. */
bool uw_is_among(const char *word, const char *patterns);

/* What follows `prefix` in `word`, or NULL. */
const char *uw_after(const char *word, const char *prefix);

/* Whether the word after this flag is its value. */
bool uw_takes_value(const char *flag);

/* A flag in its one short spelling: `--define-macro=X` and `-DX` are both the
 * name -D with the value X. Where a value is only ever joined, as in -O2 or
 * -std=c11, it is a part of the name. A word that is no flag is a name too. */
typedef struct uw_compiler_flag {
  const char *name;
  const char *value; /* NULL if it has none, or lacks it */
} uw_compiler_flag;

/* Reads the flag at `*at`, and moves past it and its value. */
uw_compiler_flag uw_next_flag(uw_arena *arena, uw_strings words, uint32_t *at);

/* Whether a program's name is one that GCC or Clang is installed under. */
bool uw_names_compiler(const char *path);

#endif
