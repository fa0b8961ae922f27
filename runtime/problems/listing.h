/* A solution as people read it: the facts before each source line, by name. */
#ifndef UW_PROBLEMS_LISTING_H
#define UW_PROBLEMS_LISTING_H

#include "problems/problem.h"

#include <stdio.h>

/* A procedure's entry, its exit, or the first statement of a line. */
typedef struct uw_row {
  uw_node_kind kind;
  uint32_t node;
  const uw_file *file;
  uint32_t line;
  bool reached;
  uw_strings facts; /* sorted */
} uw_row;

/* Which rows to list. All zeros is every row. */
typedef struct uw_row_filter {
  const char *file; /* a path, or its last components */
  uint32_t line;
} uw_row_filter;

typedef struct uw_listing {
  const uw_procedure *procedure;
  UW_VECTOR(uw_row) rows;
  UW_VECTOR(const uw_probe *) reports; /* the probes whose fact holds */
} uw_listing;

/* Lists one procedure into `arena`. It asks the solution only about the rows
 * that pass the filter, so that a demand solver does no more than those need.
 */
uw_listing uw_list_procedure(uw_arena *arena, const uw_instance *instance,
                             ifds_solution *solution, uint32_t procedure,
                             uw_row_filter filter);

/* By fact: its name. Those of hidden variables are NULL, unless `all`. */
const char **uw_fact_names(uw_arena *arena, const uw_instance *instance,
                           uint32_t procedure, bool all);

void uw_print_listing(uw_arena *arena, const uw_instance *instance,
                      const uw_listing *listing, FILE *out);

/* The names as `{a, b}`. */
const char *uw_set_text(uw_arena *arena, const uw_strings *names);

/* Sorts names so that `x@9` comes before `x@10`. */
void uw_sort_names(uw_strings *names);

#endif
