/* Makes Clang read a file as the build's own compiler does.
 *
 * That compiler is asked for its target, its folders of headers, its macros and
 * its ABI, and the answer becomes flags for Clang. Answers are kept in the
 * cache. A compiler that cannot be run leaves only its name to go by. */
#ifndef UW_DRIVER_TOOLCHAIN_H
#define UW_DRIVER_TOOLCHAIN_H

#include "driver/cache.h"
#include "driver/toolchain_answer.h"

/* The answers so far. Start with all but `cache` zero. For one thread. */
typedef struct uw_toolchains {
  uw_cache *cache;
  /* Nobody has chosen to trust the recipes, so only the PATH's compilers are
   * run, and under no flag that leads them to other programs. */
  bool is_wary;
  uw_map places; /* from a question's hash to its answer's place, plus one */
  UW_VECTOR(uw_answer) answers;
} uw_toolchains;

/* Puts the answer of the recipe's compiler before its flags. `arena` must
 * outlive `known`. */
void uw_follow_compiler(uw_toolchains *known, uw_arena *arena,
                        uw_recipe *recipe);

#endif
