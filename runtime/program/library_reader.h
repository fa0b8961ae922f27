/* The reader of model files, shared by the library's own files alone.
 *
 * library_tokens.c cuts the text into tokens, library_entries.c reads the
 * file's outline, library_clauses.c reads what an entry says and
 * library_places.c the places and conditions in that. A function that returns
 * false has set the error, with its file and line. */
#ifndef UW_PROGRAM_LIBRARY_READER_H
#define UW_PROGRAM_LIBRARY_READER_H

#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/library.h"

#include <string.h>

enum { UW_MAX_PARAMETERS = 32, UW_MAX_CLAUSES = 64 };

typedef struct uw_token {
  enum {
    UW_TOKEN_END, /* of a line, or of the file */
    UW_TOKEN_WORD,
    UW_TOKEN_NUMBER,
    UW_TOKEN_SIGN,
  } kind;
  const char *text;
  size_t length;
} uw_token;

/* What a file says of one function. Its model and its taint rules are
 * separate: an entry replaces only the one that it speaks of. */
typedef struct uw_entry {
  uw_model model;
  bool sets_model, unmodelled;
  uint32_t taint_count;
  const uw_taint_rule *taint;
  uint32_t line;
} uw_entry;

typedef struct uw_model_file {
  UW_VECTOR(uw_entry) entries; /* one for each name */
  uw_names names;              /* to an index into the entries, plus one */
} uw_model_file;

typedef struct uw_reader {
  uw_arena *arena;
  uw_error *error;
  const char *file;
  const char *rest; /* the text after the token */
  uint32_t line;
  uw_token token;
  int version;

  /* The entry that is being read. */
  uw_entry entry;
  uint32_t parameter_count;
  uw_token parameters[UW_MAX_PARAMETERS];
  const char *types[UW_MAX_PARAMETERS]; /* what each points at, or NULL */
  uw_effect effects[UW_MAX_CLAUSES];
  uw_taint_rule taint[UW_MAX_CLAUSES];
} uw_reader;

/* Moves to the next token of the line. It stays at the line's end. */
void uw_next_token(uw_reader *reader);

/* Moves from a line's end to the first token of the next line that has one.
 * Returns false at the end of the file. */
bool uw_next_line(uw_reader *reader, bool *indented);

static inline bool uw_token_is(uw_token token, const char *text) {
  return token.text[0] == text[0] && token.length == strlen(text) &&
         !memcmp(token.text, text, token.length);
}

/* Passes over the token if it is `text`, and tells whether it did. */
static inline bool uw_accept(uw_reader *reader, const char *text) {
  if (!uw_token_is(reader->token, text))
    return false;
  uw_next_token(reader);
  return true;
}

/* The same, for a word that version 1 does not have. */
static inline bool uw_accept_new(uw_reader *reader, const char *text) {
  return reader->version > 1 && uw_accept(reader, text);
}

/* The token after the present one. */
uw_token uw_peek_token(uw_reader *reader);

bool uw_expect(uw_reader *reader, const char *text);
bool uw_read_number(uw_reader *reader, int64_t *number);

/* The place of the parameter that the token names, or UW_NO_ARGUMENT. */
uint8_t uw_parameter_named(const uw_reader *reader, uw_token name);

bool uw_refuse(uw_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Refuses the token, in place of which `wanted` should stand. */
bool uw_refuse_token(uw_reader *reader, const char *wanted);

#define UW_UNKNOWN_SIZE                                                        \
  ((uw_size){UW_SIZE_UNKNOWN, 1, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}})

bool uw_read_argument(uw_reader *reader, uint8_t *argument);
bool uw_read_argument_or_result(uw_reader *reader, uint8_t *argument);

/* Reads `struct stat *` or the like, and gives what it points at. */
bool uw_read_pointer_type(uw_reader *reader, const char **type);

/* Reads what follows the word 'result' or another value in a condition. */
bool uw_read_results(uw_reader *reader, uw_results *results);

/* Reads the effect's size in brackets, if there is one. */
bool uw_read_size(uw_reader *reader, uw_effect *effect);

/* Reads the memory that an effect is on. */
bool uw_read_place(uw_reader *reader, uw_effect *effect);

/* Reads the conditions after 'if', for effects that are like `effect`. */
bool uw_read_guards(uw_reader *reader, const uw_effect *effect,
                    uw_guard *guards);

/* Reads one clause into the entry. */
bool uw_read_clause(uw_reader *reader);

/* Reads `text`, whose lines end in "\n", into the empty `file`. */
bool uw_read_entries(uw_arena *arena, const char *name, const char *text,
                     uw_model_file *file, uw_error *error);

/* The same for the one entry that starts at `text`, in the newest version. */
bool uw_read_entry(uw_arena *arena, const char *text, uw_model_file *file,
                   uw_error *error);

#endif
