#include "driver/precompiled.h"

#include "driver/compile.h"
#include "driver/process.h"

#include <string.h>
#include <unistd.h>

/* To preprocess, Clang reads the original too, whichever Clang wrote the file.
 */
static const char *ask_clang(uw_arena *arena, const char *clang,
                             const uw_recipe *recipe) {
  const char *words[] = {
      clang, "-M", "-include-pch", recipe->precompiled, "-xc", "/dev/null", 0};
  uw_command command = {.arguments = words, .directory = recipe->directory};
  uw_captured said;
  uw_error ignored;
  if (!uw_capture(&command, arena, &said, &ignored))
    return NULL;
  uw_strings read = uw_prerequisites(arena, said.output);
  for (uint32_t i = 0; i < read.count; i++)
    if (strcmp(read.items[i], "/dev/null") != 0)
      return read.items[i];
  return NULL;
}

/* CMake names the header as well. */
static bool includes(const uw_recipe *recipe, const char *header) {
  for (uint32_t i = 0; i < recipe->flags.count; i++)
    if (strcmp(recipe->flags.items[i], header) == 0)
      return true;
  return false;
}

/* The build may not have made the file yet. */
static const char *guess(uw_arena *arena, const uw_recipe *recipe,
                         const char *stem) {
  const char *names[] = {stem, uw_format(arena, "%s.h", stem)};
  for (size_t i = 0; i < UW_COUNT(names); i++)
    if (strcmp(uw_path_extension(names[i]), ".h") == 0 &&
        access(uw_path_join(arena, recipe->directory, names[i]), R_OK) == 0)
      return names[i];
  return NULL;
}

bool uw_include_precompiled(uw_arena *arena, const char *clang,
                            uw_recipe *recipe, uw_error *error) {
  const char *file = recipe->precompiled;
  if (!file)
    return true;
  const char *stem = uw_strndup(
      arena, file, (size_t)(strlen(file) - strlen(uw_path_extension(file))));
  if (includes(recipe, stem))
    return true;
  const char *header = ask_clang(arena, clang, recipe);
  header = header ? header : guess(arena, recipe, stem);
  if (!header)
    return uw_fail(error, "cannot tell which header '%s' was made from", file);
  /* It comes before every other header. */
  const char *first[] = {"-Xclang", "-include", "-Xclang", header};
  uw_strings flags = {0};
  for (size_t i = 0; i < UW_COUNT(first); i++)
    UW_PUSH(arena, flags, first[i]);
  for (uint32_t i = 0; i < recipe->flags.count; i++)
    UW_PUSH(arena, flags, recipe->flags.items[i]);
  recipe->flags = flags;
  recipe->foreign_count += UW_COUNT(first);
  return true;
}
