/* Words with the shell's quoting, and none of its expansions. wordexp(3) would
 * expand variables and patterns, which must stay text. */
#ifndef UW_DRIVER_WORDS_H
#define UW_DRIVER_WORDS_H

#include "support/vector.h"

#include <stdbool.h>

/* Appends the words of `text`, which white space and the characters of
 * `separators` divide. Returns false if a quote is not closed. */
bool uw_split_words(uw_arena *arena, const char *text, const char *separators,
                    uw_strings *words);

/* The word in a form that uw_split_words reads back whole. */
char *uw_quote_word(uw_arena *arena, const char *word);

void uw_sort_strings(uw_strings strings);

#endif
