#include "response.h"

#include "support/file.h"

#include <string.h>
#include <sys/stat.h>

enum { MOST_FILES = 1000, MOST_MIB = 256 };

/* GNU quoting, which is not the shell's: a backslash escapes the next character
 * inside either kind of quote too. The words are left in `text`. */
static uw_strings split(uw_arena *arena, char *text) {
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

/* Pushes the file's words, so that the first is on top. */
static bool push_file(uw_arena *arena, const char *path, uw_strings *pending) {
  struct stat about;
  uw_bytes text;
  uw_error ignored;
  if (stat(path, &about) || !S_ISREG(about.st_mode) ||
      !uw_read_text(arena, path, UW_MIB(MOST_MIB), &text, &ignored))
    return false;
  for (uw_strings words = split(arena, text.data); words.count;)
    UW_PUSH(arena, *pending, UW_POP(words));
  return true;
}

bool uw_expand_responses(uw_arena *arena, char **arguments, uw_strings *words) {
  uw_strings pending = {0};
  unsigned files = 0;
  bool expanded = true;
  while (pending.count || *arguments) {
    const char *word = pending.count ? UW_POP(pending) : *arguments++;
    if (word[0] == '@' && files++ < MOST_FILES &&
        push_file(arena, word + 1, &pending))
      continue;
    expanded &= word[0] != '@';
    UW_PUSH(arena, *words, word);
  }
  return expanded;
}
