#include "driver/response.h"

#include "support/file.h"

#include <string.h>
#include <sys/stat.h>

enum { MOST_FILES = 1000, MOST_MIB = 256 };

/* GNU quoting, which is not the shell's: a backslash escapes the next character
 * inside either kind of quote too. */
uw_strings uw_split_response(uw_arena *arena, char *text) {
  static const char blanks[] = " \t\r\n";
  uw_strings words = {0};
  for (text += strspn(text, blanks); *text; text += strspn(text, blanks)) {
    char *word = text, *end = text;
    for (char quote = 0; *text && (quote || !strchr(blanks, *text)); text++)
      if (*text == '\\' && text[1])
        *end++ = *++text;
      else if (*text == quote)
        quote = 0;
      else if (!quote && (*text == '"' || *text == '\''))
        quote = *text;
      else
        *end++ = *text;
    text += *text != '\0';
    *end = '\0';
    if (*word)
      UW_PUSH(arena, words, word);
  }
  return words;
}

static void push_reversed(uw_arena *arena, uw_strings *stack,
                          uw_strings words) {
  while (words.count)
    UW_PUSH(arena, *stack, UW_POP(words));
}

static bool push_file(uw_arena *arena, const char *path, unsigned files,
                      uw_strings *pending, uw_error *error) {
  struct stat about;
  uw_bytes text;
  if (files > MOST_FILES)
    return uw_fail(error, "'%s' is over the limit of %d response files", path,
                   MOST_FILES);
  if (stat(path, &about) == 0 && !S_ISREG(about.st_mode))
    return uw_fail(error, "'%s' is not a regular file", path);
  if (!uw_read_text(arena, path, UW_MIB(MOST_MIB), &text, error))
    return false;
  push_reversed(arena, pending, uw_split_response(arena, text.data));
  return true;
}

bool uw_expand_responses(uw_arena *arena, const char *directory,
                         uw_strings arguments, uw_strings *words,
                         uw_error *error) {
  uw_strings pending = {0};
  push_reversed(arena, &pending, arguments);
  bool expanded = true;
  for (unsigned files = 0; pending.count;) {
    const char *word = UW_POP(pending);
    if (word[0] == '@' &&
        push_file(arena, uw_path_join(arena, directory, word + 1), ++files,
                  &pending, error))
      continue;
    expanded &= word[0] != '@';
    UW_PUSH(arena, *words, word);
  }
  return expanded;
}
