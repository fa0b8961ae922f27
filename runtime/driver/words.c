#include "driver/words.h"

#include <stdlib.h>
#include <string.h>

static bool separates(char c, const char *separators) {
  return c && (strchr(" \t\r\n", c) || strchr(separators, c));
}

/* Whether a backslash takes the meaning from `next`, inside `quote` or none. */
static bool escapes(char quote, char next) {
  return next && (!quote || (quote == '"' && strchr("\"\\$`", next)));
}

/* Copies one word, and moves both pointers past it. */
static bool take_word(const char **from, const char *separators, char **to) {
  const char *in = *from;
  char *out = *to;
  char quote = 0;
  for (; *in && (quote || !separates(*in, separators)); in++) {
    if (*in == '\\' && escapes(quote, in[1]))
      *out++ = *++in;
    else if (*in == quote)
      quote = 0;
    else if (!quote && (*in == '"' || *in == '\''))
      quote = *in;
    else
      *out++ = *in;
  }
  *out++ = '\0';
  *from = in;
  *to = out;
  return !quote;
}

bool uw_split_words(uw_arena *arena, const char *text, const char *separators,
                    uw_strings *words) {
  char *room = uw_alloc(arena, strlen(text) + 1, 1);
  for (;;) {
    while (separates(*text, separators))
      text++;
    if (!*text)
      return true;
    UW_PUSH(arena, *words, room);
    if (!take_word(&text, separators, &room))
      return false;
  }
}

char *uw_quote_word(uw_arena *arena, const char *word) {
  char *quoted = uw_alloc(arena, 2 * strlen(word) + sizeof "\"\"", 1);
  char *out = quoted;
  *out++ = '"';
  for (; *word; word++) {
    if (*word == '"' || *word == '\\')
      *out++ = '\\';
    *out++ = *word;
  }
  *out = '"';
  return quoted;
}

static int by_text(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void uw_sort_strings(uw_strings strings) {
  if (strings.count)
    qsort(strings.items, strings.count, sizeof *strings.items, by_text);
}
