/* A solution as people read it: the facts before each source line, by name.
 * Rows are read one at a time, so memory does not grow with the output. */
#ifndef UW_PROBLEMS_LISTING_H
#define UW_PROBLEMS_LISTING_H

#include "problems/solving.h"

#include <stdio.h>

/* A procedure's entry, its exit, or the first statement of a line. */
typedef struct uw_row {
  uw_node_kind kind;
  uint32_t node;
  const uw_file *file;
  uint32_t line;
} uw_row;

/* Which rows to list. All zeros is every row. */
typedef struct uw_row_filter {
  const char *file; /* a path, or its last components */
  uint32_t line;
} uw_row_filter;

/* Makes a name fit for the output. */
typedef const char *uw_encoder(uw_arena *arena, const char *name);

/* A fact that holds, and its place in the order of names. */
typedef struct uw_held {
  uint32_t rank;
  const char *text; /* encoded */
} uw_held;

typedef UW_VECTOR(uw_held) uw_held_list;

typedef struct uw_listing {
  uw_solving *solving;
  uw_arena *arena;
  const uw_procedure *procedure;
  UW_VECTOR(uw_row) rows;
  UW_VECTOR(uw_warning) reports;
  /* The last reached row that was read, and how it differs from the one before.
   */
  uw_held_list facts, added, removed;
  uw_held_list earlier;
  uw_encoder *encode;
  struct uw_named *names; /* by rank */
  uint32_t name_count;
  uint32_t *rank; /* by fact; UW_NONE if it is hidden */
  uint64_t *held; /* by rank */
} uw_listing;

/* Begins to list one procedure, in `arena`. The solution is asked only about
 * what passes the filter, so that a demand solver does no more than that needs.
 */
uw_listing uw_list_procedure(uw_arena *arena, uw_solving *solving,
                             uint32_t procedure, uw_row_filter filter,
                             uw_encoder *encode);

/* Reads a row's facts, and tells whether any path reaches it. */
bool uw_read_row(uw_listing *listing, const uw_row *row);

/* Writes the texts with commas between them. */
void uw_put_facts(const uw_held_list *facts, FILE *out);

/* The encoder for uw_print_listing. */
uw_encoder uw_printable_name;

/* With `compact`, a row after the first shows only what has changed. */
void uw_print_listing(uw_listing *listing, bool compact, FILE *out);

/* By fact: its name. Those of hidden variables are NULL, unless `all`. */
const char **uw_fact_names(uw_arena *arena, const uw_solving *solving,
                           uint32_t procedure, bool all);

#endif
