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

/* Clang's whole command line, with no NULL at its end. */
uw_strings uw_compile_command(uw_arena *arena, const char *clang,
                              const uw_recipe *recipe);

/* Runs that command. `read` gets the files that Clang read, relative to the
 * recipe's directory. Safe to call from several threads. */
bool uw_compile(uw_arena *arena, uw_compiler *clang, const uw_recipe *recipe,
                uw_bytes *bitcode, uw_strings *read, uw_error *error);

#endif
