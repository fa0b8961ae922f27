/* Finds an option's row, checks its value and stores it in the row's field. */
#include "driver/options.h"

#include "support/file.h"
#include "support/try.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_CACHE_MIB = 2048, LONGEST_NAME = 32, NEAR_ENOUGH = 2 };

uw_options uw_options_default(void) {
  return (uw_options){.level = UW_MAYBE,
                      .fail_on = UW_UNPROVEN,
                      .whole_program = true,
                      .cache_size = DEFAULT_CACHE_MIB};
}

void uw_options_free(uw_options *options) {
  uw_arena_free(&options->arena);
  *options = uw_options_default();
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Levenshtein's distance, for `length` up to LONGEST_NAME. */
static size_t edit_distance(const char *known, const char *typed,
                            size_t length) {
  size_t row[LONGEST_NAME + 1];
  for (size_t j = 0; j <= length; j++)
    row[j] = j;
  for (; *known; known++) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= length; j++) {
      size_t replaced = diagonal + (*known != typed[j - 1]);
      diagonal = row[j];
      row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
    }
  }
  return row[length];
}

static const char *place_name(uw_scope scope) {
  if (scope == UW_IN_PROJECT)
    return "a project file";
  return scope == UW_IN_COMPILER ? "a compiler" : "this command";
}

const uw_option *uw_option_find(uw_scope scope, const char *prefix,
                                const char *name, size_t length,
                                uw_error *error) {
  const uw_option *nearest = NULL;
  size_t best = NEAR_ENOUGH + 1;
  bool elsewhere = false;
  for (const uw_option *row = uw_option_table; row->name; row++) {
    size_t distance = length > LONGEST_NAME
                          ? SIZE_MAX
                          : edit_distance(row->name, name, length);
    if (!(row->scopes & scope)) {
      elsewhere |= distance == 0;
    } else if (distance == 0) {
      return row;
    } else if (row->help && distance < best) {
      best = distance;
      nearest = row;
    }
  }
  int shown = (int)least(length, sizeof error->message / 2);
  if (elsewhere)
    uw_fail(error, "option '%s%.*s' does not apply to %s", prefix, shown, name,
            place_name(scope));
  else if (nearest)
    uw_fail(error, "unknown option '%s%.*s'; did you mean '%s%s'?", prefix,
            shown, name, prefix, nearest->name);
  else
    uw_fail(error, "unknown option '%s%.*s'", prefix, shown, name);
  return NULL;
}

/* Finds the place of `word` in a list such as "one|of|these". */
static bool find_word(const char *words, const char *word, unsigned *place) {
  for (unsigned i = 0; *words; i++) {
    size_t length = strcspn(words, "|");
    if (strlen(word) == length && strncmp(words, word, length) == 0) {
      *place = i;
      return true;
    }
    words += length + (words[length] == '|');
  }
  return false;
}

static bool parse_switch(const char *value, bool *on) {
  unsigned place = 0;
  if (!find_word("0|1|false|true|no|yes|off|on", value, &place))
    return false;
  *on = place % 2;
  return true;
}

static bool parse_choice(const char *words, const char *value,
                         unsigned *place) {
  /* The tag [unwritten-unproven] leads people to call the last level that. */
  return find_word(words, strcmp(value, "unproven") == 0 ? "all" : value,
                   place);
}

static bool add_choice(const char *words, const char *value, unsigned *set) {
  unsigned place = 0;
  if (!find_word(words, value, &place))
    return false;
  *set |= 1U << place;
  return true;
}

static bool parse_number(const char *value, unsigned most, unsigned *number) {
  errno = 0;
  unsigned long long parsed = strtoull(value, NULL, 10);
  if (value[strspn(value, "0123456789")] || errno || !parsed || parsed > most)
    return false;
  *number = (unsigned)parsed;
  return true;
}

/* Returns false if the value is not one that the option takes. */
static bool store(uw_options *options, const uw_setting *setting) {
  uw_arena *arena = &options->arena;
  const uw_option *option = setting->option;
  void *field = (char *)options + option->field;
  switch (option->kind) {
  case UW_OPTION_SWITCH:
    return parse_switch(setting->value, field);
  case UW_OPTION_CHOICE:
    return parse_choice(option->value, setting->value, field);
  case UW_OPTION_CHOICES:
    return add_choice(option->value, setting->value, field);
  case UW_OPTION_NUMBER:
    return parse_number(setting->value, option->most, field);
  case UW_OPTION_TEXT:
  case UW_OPTION_PATH:
    *(const char **)field =
        uw_path_join(arena, setting->folder, setting->value);
    break;
  case UW_OPTION_PATHS:
    UW_PUSH(arena, *(uw_strings *)field,
            uw_path_join(arena, setting->folder, setting->value));
    break;
  case UW_OPTION_PATTERNS:
    UW_PUSH(
        arena, options->exclusions,
        (uw_exclusion){setting->value, setting->folder, setting->version >= 2});
    break;
  }
  return true;
}

static bool refuse_value(const uw_setting *setting, const char *prefix,
                         uw_error *error) {
  const uw_option *option = setting->option;
  if (option->kind == UW_OPTION_NUMBER)
    return uw_fail(error, "option '%s%s' takes a number from 1 to %u, not '%s'",
                   prefix, option->name, option->most, setting->value);
  return uw_fail(error, "option '%s%s' takes %s, not '%s'", prefix,
                 option->name, option->value ? option->value : "0|1",
                 setting->value);
}

static bool keep(uw_options *options, const uw_setting *given,
                 const char *prefix, uw_error *error) {
  uw_setting setting = *given;
  const uw_option *option = setting.option;
  const char *value = setting.value ? setting.value : option->bare;
  if (!value || !value[0])
    return uw_fail(error, "option '%s%s' needs a value: %s", prefix,
                   option->name, option->value ? option->value : "0|1");
  setting.value = uw_strdup(&options->arena, value);
  if (setting.folder)
    setting.folder = uw_strdup(&options->arena, setting.folder);
  if (!store(options, &setting))
    return refuse_value(&setting, prefix, error);
  UW_PUSH(&options->arena, options->settings, setting);
  return true;
}

bool uw_options_apply(uw_options *options, uw_setting setting,
                      const char *prefix, uw_error *error) {
  return UW_TRY(&options->arena, error, keep(options, &setting, prefix, error));
}

bool uw_options_set(uw_options *options, uw_scope scope, const char *prefix,
                    const char *word, uw_error *error) {
  const char *name = word + strlen(prefix);
  size_t length = strcspn(name, "=");
  uw_setting setting = {.option =
                            uw_option_find(scope, prefix, name, length, error),
                        .value = name[length] ? name + length + 1 : NULL};
  return setting.option && uw_options_apply(options, setting, prefix, error);
}

bool uw_options_has(const uw_options *options, const char *name) {
  for (uint32_t i = 0; i < options->settings.count; i++)
    if (strcmp(options->settings.items[i].option->name, name) == 0)
      return true;
  return false;
}
