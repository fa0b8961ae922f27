/* Numbers a program's variables, runs the passes of effects.h in order, and
 * answers queries about the result. */
#include "ifds/effects.h"

#include <stdlib.h>

static void number_slots(ifds_summary *summary) {
  const ifds_program *program = summary->program;
  uw_arena *results = &summary->job.results;
  uint32_t procedures = program->procedures.count;
  summary->effects = UW_NEW(results, ifds_effects, procedures);
  for (uint32_t p = 0; p < procedures; p++) {
    ifds_effects *own = &summary->effects[p];
    ifds_procedure parent = ifds_parent(program, p);
    own->scope =
        parent == IFDS_NONE ? program->globals : summary->effects[parent].slots;
    own->slots = own->scope + program->procedures.items[p].variables;
    own->words = (uint32_t)uw_bit_words(own->slots);
    summary->most_words = ifds_max(summary->most_words, own->words);
  }
  summary->slots = UW_NEW(results, uint32_t, program->variables.count);
  ifds_links owned = {0};
  for (ifds_variable v = 0; v < program->variables.count; v++) {
    ifds_program_variable variable = program->variables.items[v];
    bool is_global = variable.owner == IFDS_NONE;
    summary->slots[v] =
        variable.index +
        (is_global ? 0 : summary->effects[variable.owner].scope);
    UW_PUSH(&summary->job.scratch, owned,
            (ifds_link){is_global ? procedures : variable.owner, v});
  }
  summary->variables = ifds_group(results, &owned, procedures + 1);
}

static void index_calls(ifds_summary *summary) {
  const ifds_program *program = summary->program;
  ifds_job *job = &summary->job;
  summary->bindings = IFDS_INDEX(&job->results, program->bindings, invocation,
                                 program->invocations.count);
  summary->invocations = IFDS_INDEX(&job->results, program->invocations, point,
                                    program->points.count);
  uint32_t *bound_by = ifds_nones(&job->scratch, program->variables.count);
  for (uint32_t i = 0; i < program->bindings.count; i++) {
    ifds_binding binding = program->bindings.items[summary->bindings.items[i]];
    if (bound_by[binding.formal] == binding.invocation)
      ifds_job_fail(job, IFDS_BAD_VARIABLE);
    bound_by[binding.formal] = binding.invocation;
  }
}

static void add_set(ifds_summary *summary, ifds_set set) {
  for (uint32_t p = 0; p < summary->program->procedures.count; p++)
    summary->effects[p].sets[IFDS_BY_NAME][set] =
        uw_bits_new(&summary->job.results, summary->effects[p].slots);
}

static void summarize(void *context) {
  ifds_summary *summary = context;
  number_slots(summary);
  index_calls(summary);
  add_set(summary, IFDS_MOD);
  add_set(summary, IFDS_REF);
  ifds_propagate_effects(summary);
  ifds_find_aliases(summary);
  ifds_correct_for_aliases(summary, IFDS_MOD);
  ifds_correct_for_aliases(summary, IFDS_REF);
  if (summary->analysis == IFDS_MYERS)
    return;
  add_set(summary, IFDS_KILL);
  add_set(summary, IFDS_USE);
  ifds_psg psg = ifds_build_psg(summary);
  ifds_solve_psg(summary, &psg);
  ifds_correct_for_aliases(summary, IFDS_KILL);
  ifds_correct_for_aliases(summary, IFDS_USE);
}

ifds_status ifds_summarize(const ifds_program *program, ifds_analysis analysis,
                           ifds_summary **summary) {
  *summary = NULL;
  if (!program)
    return IFDS_OUT_OF_MEMORY;
  if (program->builder.status != IFDS_OK)
    return program->builder.status;
  if (analysis != IFDS_MYERS && analysis != IFDS_CALLAHAN)
    return IFDS_BAD_OPTION;
  ifds_summary *made = malloc(sizeof *made);
  if (!made)
    return IFDS_OUT_OF_MEMORY;
  *made = (ifds_summary){.program = program, .analysis = analysis};
  ifds_status status = ifds_job_run(&made->job, summarize, made);
  if (status == IFDS_OK)
    *summary = made;
  else
    ifds_summary_free(made);
  return status;
}

void ifds_summary_free(ifds_summary *summary) {
  if (summary)
    uw_arena_free(&summary->job.results);
  free(summary);
}

static bool has_procedure(const ifds_summary *summary, ifds_procedure p) {
  return summary && p < summary->program->procedures.count;
}

static const uint64_t *row_of(const ifds_summary *summary, ifds_set set,
                              ifds_aliasing aliasing, ifds_procedure p) {
  return has_procedure(summary, p) && (unsigned)set < IFDS_SET_COUNT &&
                 (unsigned)aliasing <= IFDS_WITH_ALIASES
             ? summary->effects[p].sets[aliasing][set]
             : NULL;
}

static bool can_address(const ifds_program *program, ifds_procedure p,
                        ifds_variable variable) {
  return variable < program->variables.count &&
         ifds_encloses(program, program->variables.items[variable].owner, p);
}

bool ifds_in_set(const ifds_summary *summary, ifds_set set,
                 ifds_aliasing aliasing, ifds_procedure procedure,
                 ifds_variable variable) {
  const uint64_t *row = row_of(summary, set, aliasing, procedure);
  return row && can_address(summary->program, procedure, variable) &&
         uw_bit_test(row, summary->slots[variable]);
}

static ifds_variable variable_in(const ifds_summary *summary, ifds_procedure p,
                                 uint32_t slot) {
  while (p != IFDS_NONE && slot < summary->effects[p].scope)
    p = ifds_parent(summary->program, p);
  if (p == IFDS_NONE)
    p = summary->program->procedures.count;
  else
    slot -= summary->effects[p].scope;
  return summary->variables.items[summary->variables.first[p] + slot];
}

size_t ifds_list_set(const ifds_summary *summary, ifds_set set,
                     ifds_aliasing aliasing, ifds_procedure procedure,
                     ifds_variable *members, size_t room) {
  const uint64_t *row = row_of(summary, set, aliasing, procedure);
  uint32_t slots = row ? summary->effects[procedure].slots : 0;
  size_t count = 0;
  for (uint32_t slot = 0;
       (slot = ifds_row_find(row, slot, slots, true)) < slots; slot++, count++)
    if (count < room)
      members[count] = variable_in(summary, procedure, slot);
  return count;
}

static bool affects_by_name(const ifds_summary *summary, ifds_set set,
                            ifds_invocation invocation,
                            ifds_variable variable) {
  const ifds_program *program = summary->program;
  ifds_procedure callee = program->invocations.items[invocation].callee;
  const uint64_t *affected = ifds_by_name(summary, set, callee);
  IFDS_EACH (b, summary->bindings, invocation) {
    ifds_binding binding = program->bindings.items[*b];
    if (binding.actual == variable &&
        uw_bit_test(affected, summary->slots[binding.formal]))
      return true;
  }
  return summary->slots[variable] < summary->effects[callee].scope &&
         uw_bit_test(affected, summary->slots[variable]);
}

static bool affects_an_alias(const ifds_summary *summary, ifds_set set,
                             ifds_invocation invocation,
                             ifds_variable variable) {
  const ifds_program *program = summary->program;
  for (ifds_procedure p = program->invocations.items[invocation].caller;
       p != IFDS_NONE; p = ifds_parent(program, p)) {
    size_t count = 0;
    const ifds_alias *pairs = ifds_alias_pairs(summary, p, &count);
    for (size_t i = 0; i < count; i++) {
      ifds_variable alias =
          pairs[i].other == variable ? pairs[i].formal : pairs[i].other;
      if ((pairs[i].other == variable || pairs[i].formal == variable) &&
          affects_by_name(summary, set, invocation, alias))
        return true;
    }
  }
  return false;
}

bool ifds_invocation_affects(const ifds_summary *summary, ifds_set set,
                             ifds_aliasing aliasing, ifds_invocation invocation,
                             ifds_variable variable) {
  if (!summary || (set != IFDS_MOD && set != IFDS_REF) ||
      invocation >= summary->program->invocations.count ||
      !can_address(summary->program,
                   summary->program->invocations.items[invocation].caller,
                   variable))
    return false;
  return affects_by_name(summary, set, invocation, variable) ||
         (aliasing == IFDS_WITH_ALIASES &&
          affects_an_alias(summary, set, invocation, variable));
}

const ifds_alias *ifds_alias_pairs(const ifds_summary *summary,
                                   ifds_procedure procedure, size_t *count) {
  *count = has_procedure(summary, procedure)
               ? summary->effects[procedure].alias_count
               : 0;
  return *count
             ? summary->aliases.items + summary->effects[procedure].first_alias
             : NULL;
}

const ifds_psg_node *ifds_psg_nodes(const ifds_summary *summary,
                                    size_t *count) {
  *count = summary ? summary->nodes.count : 0;
  return summary ? summary->nodes.items : NULL;
}

const ifds_psg_edge *ifds_psg_edges(const ifds_summary *summary,
                                    size_t *count) {
  *count = summary ? summary->edges.count : 0;
  return summary ? summary->edges.items : NULL;
}
