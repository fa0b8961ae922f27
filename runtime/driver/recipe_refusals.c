/* No list says which of GCC's flags Clang lacks: that changes with each
 * release, so Clang's own errors tell. */
#include "driver/recipe.h"

#include "driver/flags.h"

#include <fnmatch.h>
#include <string.h>

/* Whether a word that an error quotes is the flag, its name or its value. */
static bool names_flag(const char *quoted, const char *flag) {
  const char *equals = strchr(flag, '=');
  if (strcmp(quoted, flag) == 0)
    return true;
  if (!equals || !uw_is_among(flag, "-[-fms]*"))
    return false;
  size_t length = (size_t)(equals + 1 - flag);
  return strcmp(quoted, equals + 1) == 0 ||
         (strlen(quoted) == length && strncmp(quoted, flag, length) == 0);
}

static void cut_at(char *text, const char *phrase) {
  char *found = strstr(text, phrase);
  if (found)
    *found = '\0';
}

/* The words in quotes, in errors that are about no place in a source. */
static uw_strings complaints(uw_arena *arena, const char *errors) {
  uw_strings quoted = {0};
  for (char *rest = uw_strdup(arena, errors); rest;) {
    char *line = strsep(&rest, "\n");
    if (!strstr(line, "error: ") ||
        fnmatch("*:[0-9]*:[0-9]*: *error: *", line, 0) == 0)
      continue;
    if (strstr(line, "target triple"))
      UW_PUSH(arena, quoted, "--target=");
    /* What follows either of these is not at fault. */
    cut_at(line, "; did you mean");
    cut_at(line, " for target ");
    while (strsep(&line, "'") && line)
      UW_PUSH(arena, quoted, strsep(&line, "'"));
  }
  return quoted;
}

static bool is_refused(const char *flag, uw_strings quoted) {
  for (uint32_t i = 0; i < quoted.count; i++)
    if (names_flag(quoted.items[i], flag))
      return true;
  return false;
}

bool uw_recipe_drop_refused(uw_arena *arena, uw_recipe *recipe,
                            const char *errors) {
  uw_strings quoted = complaints(arena, errors);
  uw_strings all = recipe->flags;
  uw_strings kept = {0};
  for (uint32_t i = 0; i < all.count; i++) {
    uint32_t last = i + (uw_takes_value(all.items[i]) && i + 1 < all.count);
    bool refused =
        last < recipe->foreign_count &&
        (is_refused(all.items[i], quoted) ||
         (uw_after(all.items[i], "-X") && is_refused(all.items[last], quoted)));
    for (uint32_t k = i; !refused && k <= last; k++)
      UW_PUSH(arena, kept, all.items[k]);
    i = last;
  }
  recipe->flags = kept;
  recipe->foreign_count -= all.count - kept.count;
  return kept.count < all.count;
}
