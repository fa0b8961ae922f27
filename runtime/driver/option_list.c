/* Options as one string: a pass's parameters, or UNWRITTEN_OPTIONS. */
#include "driver/options.h"

#include "driver/words.h"
#include "support/try.h"

#include <stdlib.h>
#include <string.h>

static const char *prefix_of(const char *word) {
  static const char wrapper[] = "--unwritten-";
  if (strncmp(word, wrapper, sizeof wrapper - 1) == 0)
    return wrapper;
  return strncmp(word, "--", 2) == 0 ? "--" : "";
}

static bool set_each(uw_options *options, const char *list, uw_error *error) {
  uw_strings words = {0};
  if (!uw_split_words(&options->arena, list, ";,", &words))
    return uw_fail(error, "a quote is not closed in '%s'", list);
  for (uint32_t i = 0; i < words.count; i++)
    if (!uw_options_set(options, UW_IN_COMPILER, prefix_of(words.items[i]),
                        words.items[i], error))
      return false;
  return true;
}

bool uw_options_parse(uw_options *options, const char *list, uw_error *error) {
  return UW_TRY(&options->arena, error, set_each(options, list, error));
}

bool uw_options_from_environment(uw_options *options, uw_error *error) {
  const char *list = getenv("UNWRITTEN_OPTIONS");
  return !list || uw_options_parse(options, list, error) ||
         uw_fail(error, "UNWRITTEN_OPTIONS: %s", error->message);
}

char *uw_options_list(const uw_options *options, uw_arena *arena) {
  char *list = uw_strdup(arena, "");
  for (uint32_t i = 0; i < options->settings.count; i++) {
    const uw_setting *setting = &options->settings.items[i];
    if (!setting->folder && setting->option->scopes & UW_IN_COMPILER)
      list = uw_format(arena, "%s%s%s=%s", list, list[0] ? ";" : "",
                       setting->option->name,
                       uw_quote_word(arena, setting->value));
  }
  return list;
}
