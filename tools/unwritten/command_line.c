/* The command line, in GNU's manner: options and inputs mix, a value follows an
 * equals sign or comes as the next word, and a few options have a letter. */
#include "command.h"

#include "support/try.h"

#include <string.h>

static bool is_number(const char *word) {
  return word && word[0] && !word[strspn(word, "0123456789")];
}

static const uw_option *find_letter(uw_scope scope, const char *word,
                                    uw_error *error) {
  for (const uw_option *row = uw_option_table; row->name; row++)
    if (row->letter == word[1] && row->scopes & scope)
      return row;
  uw_fail(error, "unknown option '%s'%s", word,
          scope == UW_IN_CONFIG ? "" : "; compiler flags go after '--'");
  return NULL;
}

/* These take the option at *cursor, and leave the cursor on its last word. */

static bool take_short(uw_options *options, uw_scope scope,
                       char *const **cursor, uw_error *error) {
  const char *word = **cursor;
  uw_setting setting = {.option = find_letter(scope, word, error)};
  if (!setting.option)
    return false;
  const char *next = (*cursor)[1];
  if (word[2])
    setting.value = word + 2 + (word[2] == '=');
  else if (word[1] == 'j' && !is_number(next))
    return true; /* as for Make, -j alone sets no limit */
  else if (next)
    setting.value = *++*cursor;
  return uw_options_apply(options, setting, "--", error);
}

static bool take_long(uw_options *options, uw_scope scope, char *const **cursor,
                      uw_error *error) {
  const char *word = **cursor;
  if (strchr(word, '='))
    return uw_options_set(options, scope, "--", word, error);
  uw_setting setting = {
      .option = uw_option_find(scope, "--", word + 2, strlen(word + 2), error)};
  if (!setting.option)
    return false;
  const char *next = (*cursor)[1];
  if (!setting.option->bare && next && strncmp(next, "--", 2) != 0)
    setting.value = *++*cursor;
  return uw_options_apply(options, setting, "--", error);
}

static bool take(uw_command_line *line, uw_scope scope, char *const **cursor,
                 uw_error *error) {
  const char *word = **cursor;
  uw_arena *arena = &line->options.arena;
  if (!scope || word[0] != '-' || !word[1])
    UW_PUSH(arena, line->inputs, word);
  else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
    line->wants_help = true;
  else if (strcmp(word, "--") == 0)
    while ((*cursor)[1])
      UW_PUSH(arena, line->clang_flags, *++*cursor);
  else
    return (word[1] == '-' ? take_long : take_short)(&line->options, scope,
                                                     cursor, error);
  return true;
}

static bool take_all(uw_command_line *line, uw_scope scope, char *const *words,
                     uw_error *error) {
  for (; *words; words++)
    if (!take(line, scope, &words, error))
      return false;
  return true;
}

bool uw_parse_command_line(uw_command_line *line, uw_scope scope,
                           char *const *words, uw_error *error) {
  return UW_TRY(&line->options.arena, error,
                take_all(line, scope, words, error));
}

void uw_print_options(uw_scope scope, FILE *out) {
  for (const uw_option *row = uw_option_table; row->name; row++) {
    if (!row->help || !(row->scopes & scope))
      continue;
    fputs("  ", out);
    if (row->letter)
      fprintf(out, "-%c %s, ", row->letter, row->value);
    fprintf(out, "--%s", row->name);
    if (row->value)
      fprintf(out, row->bare ? "[=%s]" : "=%s", row->value);
    fprintf(out, "\n      %s\n", row->help);
  }
}
