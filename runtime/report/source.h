/* The source files that findings name: their paths, lines and comments.
 *
 * A file is read when a line of it is first wanted. One that cannot be read has
 * no lines. Lines and columns count from 1, and columns count bytes, as in
 * Clang's debug information. */
#ifndef UW_REPORT_SOURCE_H
#define UW_REPORT_SOURCE_H

#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/report.h"

typedef struct uw_source {
  const char *path;    /* absolute, with symbolic links resolved */
  const char *spelled; /* absolute, as the compiler reached it */
  const char *shown;   /* what opens it from the working folder */
  const char *stored;  /* uw_stored_path's answer, once it has given one */
  uint32_t id;         /* dense, in the order of first use */

  bool classified, system, excluded; /* what suppression makes of it */

  bool loaded;
  const char *text;   /* with no byte-order mark and no NUL */
  uint32_t mark_size; /* Clang counts the mark in the first line's columns */
  uw_ids starts;      /* where each line starts, and where the text ends */
  uint64_t *comments; /* a bit for each byte of the text; made when needed */
} uw_source;

typedef struct uw_sources {
  uw_arena *arena;
  const char *here; /* the working folder */
  uw_source_reader reader;
  UW_VECTOR(uw_source *) list;
  uw_names by_path;
  uw_map by_spelling;
} uw_sources;

/* Line 0 means that only the file and the function are known. */
typedef struct uw_place {
  uw_source *source;
  uint32_t line, column;
  const char *function; /* "" if unknown */
} uw_place;

/* A line without its end. `text` is NULL if the file has no such line. */
typedef struct uw_line {
  const char *text;
  size_t size;
} uw_line;

/* A part of a line, in bytes from 0. */
typedef struct uw_span {
  size_t start, end;
} uw_span;

/* An absolute path, with the symbolic links resolved in what exists of it. */
const char *uw_real_path(uw_arena *arena, const char *path);

/* The one source for all names of a file. */
uw_source *uw_source_of(uw_sources *sources, uw_file file);

uint32_t uw_line_count(uw_sources *sources, uw_source *source);
uw_line uw_line_at(uw_sources *sources, uw_source *source, uint32_t line);

/* A number that changes with the text of a source. */
uint32_t uw_edition_of(uw_sources *sources, uw_source *source);

/* Whether a byte of the source's text is part of a comment. */
bool uw_in_comment(uw_sources *sources, uw_source *source, const char *byte);

/* Whether a byte can be part of an identifier or a number. */
bool uw_is_word_byte(char byte);

/* The word or else the character at a place. It is empty if the place has no
 * column, or if the file has changed and no longer has that column. */
uw_span uw_token_at(uw_sources *sources, uw_place place);

/* uw_token_at in UTF-16 units, which SARIF and JavaScript count. */
uw_span uw_utf16_token_at(uw_sources *sources, uw_place place);

#endif
