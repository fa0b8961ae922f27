/* Recipes: the flags of a build, cut down to those that decide what a C file
 * means. Outputs, warnings, optimization and instrumentation are left out. */
#ifndef UW_DRIVER_RECIPE_H
#define UW_DRIVER_RECIPE_H

#include "driver/database.h"
#include "driver/overlay.h"

typedef struct uw_recipe {
  const char *directory; /* where the compiler runs */
  const char *source;    /* as the compiler is given it */
  uw_strings flags;      /* spelled as uw_next_flag spells them */
  /* The first so many flags were meant for any compiler, so Clang may lack
   * some. A user gave the rest, and should hear of a mistake in them. */
  uint32_t foreign_count;
  const char *compiler;     /* that the build runs, or NULL */
  const char *language;     /* from -x, or NULL */
  const char *optimization; /* the last -O flag, or NULL */
  const char *precompiled;  /* from -include-pch, or NULL */
  uw_strings specs;         /* GCC's -specs flags, which only it can read */
  /* The compiler's own headers, for a file that needs one which Clang lacks. */
  uw_strings spare_folders;
  uw_strings system_directories; /* that its flags name */
  const uw_overlay *overlay;     /* sealed, or NULL */
} uw_recipe;

/* Adds those of `flags` that matter, with response files expanded. */
bool uw_recipe_add(uw_arena *arena, uw_recipe *recipe, uw_strings flags,
                   uw_error *error);

/* Makes the recipe of a database's entry. It runs nothing: see toolchain.h. */
bool uw_recipe_of_entry(uw_arena *arena, const uw_database_entry *entry,
                        uw_recipe *recipe, uw_error *error);

/* Whether the source is C, by -x or else by its name. */
bool uw_recipe_is_c(const uw_recipe *recipe);

/* Drops the foreign flags that Clang's `errors` complain of, and tells whether
 * there were any. The flags that it shares with a copy stay as they are. */
bool uw_recipe_drop_refused(uw_arena *arena, uw_recipe *recipe,
                            const char *errors);

#endif
