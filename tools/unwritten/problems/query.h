/* What `solve`, `summary`, `graph` and `slice` share: a linked program, a
 * choice of its functions, and an output that is whole or absent. */
#ifndef UW_TOOLS_PROBLEMS_QUERY_H
#define UW_TOOLS_PROBLEMS_QUERY_H

#include "../inputs.h"

#include "problems/effects.h"
#include "problems/listing.h"
#include "problems/names.h"

#include <jansson.h>

/* It owns whatever of the last two an answer makes. */
typedef struct uw_query {
  const uw_options *options;
  const uw_program *program;
  const uw_library *library;
  uw_inputs *inputs;
  FILE *out;        /* NULL if the answer is a report of findings */
  uw_status status; /* of that report */
  uw_arena arena;   /* lasts as long as the query */
  uw_arena scratch; /* for one function at a time */
  uw_solving solving;
  uw_flow_effects effects;
} uw_query;

typedef bool uw_answer(uw_query *query, const void *request, uw_error *error);

/* Loads the inputs, and has `answer` write to the output. */
uw_status uw_run_query(const uw_command_line *line, uw_answer *answer,
                       const void *request, uw_error *error);

/* By procedure: whether --function picks it. NULL if it names one that is not
 * there. */
const bool *uw_chosen_functions(uw_query *query, const uw_code *code,
                                uw_error *error);

/* Whether the options ask `solve` for findings in place of facts. */
bool uw_wants_findings(const uw_options *options);

/* The value of --at. */
typedef struct uw_place_option {
  size_t file_length;
  uint32_t line;
} uw_place_option;

bool uw_parse_place(const char *text, uw_place_option *place, uw_error *error);

/* ---- Solving ---- */

typedef struct uw_solver_choice {
  const uw_problem *problem;
  const char *algorithm;
  ifds_options options;
} uw_solver_choice;

/* Reads --problem, --algorithm and --call-depth, or takes these defaults. */
bool uw_choose_solver(const uw_options *options, const char *problem,
                      const char *algorithm, uw_solver_choice *choice,
                      uw_error *error);

/* ---- JSON ----
 *
 * A document is a head and a list of functions, which are written one by one
 * because all of them may not fit in memory. */

json_t *uw_json_name(uw_query *query, const char *name);
json_t *uw_json_names(uw_query *query, const uw_strings *names);

/* A function's name and place, with the members of `more`, which it takes. */
json_t *uw_json_function(uw_query *query, const uw_code *code,
                         uint32_t procedure, json_t *more);

/* These take over their values, and treat NULL as lack of memory. */
void uw_json_push(uw_query *query, json_t *array, json_t *value);
void uw_json_put(uw_query *query, json_t *value, size_t flags);
void uw_json_begin(uw_query *query, json_t *head);
void uw_json_next(uw_query *query, json_t *function, bool first);
void uw_json_end(uw_query *query);

#endif
