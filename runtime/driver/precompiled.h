/* A precompiled header fits only the compiler and the flags that made it, so
 * the check reads the header that it was made from. */
#ifndef UW_DRIVER_PRECOMPILED_H
#define UW_DRIVER_PRECOMPILED_H

#include "driver/recipe.h"

/* Adds that header to a recipe that has a precompiled one. */
bool uw_include_precompiled(uw_arena *arena, const char *clang,
                            uw_recipe *recipe, uw_error *error);

#endif
