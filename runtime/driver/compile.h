/* From a C file to bitcode, with debug information and with no pass run on it.
 */
#ifndef UW_DRIVER_COMPILE_H
#define UW_DRIVER_COMPILE_H

#include "driver/recipe.h"

#include <pthread.h>

enum { UW_UNKNOWN_FLAGS_SIZE = 8192 };

/* A Clang. Start with `lock` as PTHREAD_MUTEX_INITIALIZER. */
typedef struct uw_compiler {
  const char *path;
  pthread_mutex_t lock;
  /* Its errors about flags that it does not know at all. Starting it costs as
   * much as a small file does, so it is not asked about them again. */
  char unknown[UW_UNKNOWN_FLAGS_SIZE];
} uw_compiler;

/* Clang, and all its flags but those that say where the IR goes. */
uw_strings uw_front_end_command(uw_arena *arena, const char *clang,
                                const uw_recipe *recipe);

/* The recipe, less the flags that Clang is known to lack. */
uw_recipe uw_first_attempt(uw_arena *arena, uw_compiler *clang,
                           const uw_recipe *recipe);

/* Changes an attempt that ended in `errors`, or tells that nothing will help.
 */
bool uw_next_attempt(uw_arena *arena, uw_compiler *clang, uw_recipe *attempt,
                     const char *errors);

/* Fails with the first of Clang's errors, or else with its status. */
bool uw_explain_failure(uw_arena *arena, int status, const char *errors,
                        uw_error *error);

/* The prerequisites of a Make rule. */
uw_strings uw_prerequisites(uw_arena *arena, const char *rule);

typedef struct uw_compilation {
  uw_bytes bitcode;
  uw_strings read; /* the files, relative to the recipe's directory */
  const char *log; /* what Clang printed under -v */
} uw_compilation;

/* Safe to call from several threads. */
bool uw_compile_recipe(uw_arena *arena, uw_compiler *clang,
                       const uw_recipe *recipe, uw_compilation *done,
                       uw_error *error);

#endif
