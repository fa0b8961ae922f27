/* Solving for a client, and its questions: facts, values and paths. */
#include "supergraph/api/instance.h"

#include "support/try.h"

#include <stdlib.h>
#include <string.h>

uwa_solution *uwa_solve(const uwa_program *program, const uwa_problem *problem,
                        uwa_error *error) {
  if (!program)
    return NULL;
  uw_error cause = {"out of memory"};
  uwa_solution *solution = calloc(1, sizeof *solution);
  if (solution && uw_instance_build(solution, program, problem, &cause) &&
      uw_instance_solve(solution, NULL, &cause))
    return solution;
  uwa_solution_free(solution);
  uw_hand_over(&cause, error);
  return NULL;
}

void uwa_solution_free(uwa_solution *solution) {
  if (solution)
    uw_instance_free(solution);
  free(solution);
}

static bool has_node(const uwa_solution *s, uwa_node node) {
  return s && node < s->program->code->nodes.count;
}

static bool has_cell(const uwa_solution *s, uwa_node node, uwa_cell cell) {
  const uw_code *code = has_node(s, node) ? s->program->code : NULL;
  return code && cell < code->variables.count &&
         code->variables.items[cell].procedure ==
             code->nodes.items[node].procedure;
}

bool uwa_reached(uwa_solution *s, uwa_node node) {
  return has_node(s, node) && (s->values ? ifds_ide_reached(s->values, node)
                                         : ifds_reached(s->holding, node));
}

uint32_t uwa_next_tag(uwa_solution *s, uwa_node node, uwa_cell cell,
                      uint32_t tag) {
  if (!has_cell(s, node, cell) || s->values)
    return UWA_NONE;
  for (uint32_t i = uw_tags_below(&s->facts, cell, tag);
       i < uw_fact_count_of(&s->facts, cell); i++)
    if (ifds_holds(s->holding, node, s->facts.first[cell] + i))
      return uw_tag_at(&s->facts, cell, i);
  return UWA_NONE;
}

const void *uwa_value_of(uwa_solution *s, uwa_node node, uwa_cell cell) {
  return has_cell(s, node, cell) && s->values
             ? ifds_ide_value(s->values, node, s->facts.first[cell])
             : NULL;
}

bool uwa_holds(uwa_solution *s, uwa_node node, uwa_cell cell) {
  return uwa_next_tag(s, node, cell, 0) != UWA_NONE ||
         uwa_value_of(s, node, cell);
}

/* ---- Paths ---- */

static uwa_fact fact_at(const uwa_solution *s, ifds_step step) {
  const uw_code *code = s->program->code;
  if (step.fact == IFDS_ZERO)
    return (uwa_fact){step.node, UWA_NONE, 0};
  uint32_t p = code->nodes.items[step.node].procedure;
  uwa_cell cell =
      uw_cell_of(&s->facts, code->procedures.items[p].variables, step.fact);
  return (uwa_fact){
      step.node, cell,
      uw_tag_at(&s->facts, cell, step.fact - s->facts.first[cell])};
}

static bool find_path(uwa_solution *s, uwa_fact end, uw_error *error) {
  ifds_fact fact = has_cell(s, end.node, end.cell) && !s->values
                       ? uw_fact_of(&s->facts, end.cell, end.tag)
                       : IFDS_NONE;
  const ifds_step *steps = NULL;
  size_t count = 0;
  s->path.count = 0;
  if (!uw_ifds_succeeds(
          fact == IFDS_NONE
              ? IFDS_NO_PATH
              : ifds_find_path(s->holding, end.node, fact, &steps, &count),
          error))
    return false;
  for (size_t i = 0; i < count; i++)
    UW_PUSH(&s->arena, s->path, fact_at(s, steps[i]));
  return true;
}

const uwa_fact *uwa_path(uwa_solution *s, uwa_fact fact, size_t *count,
                         uwa_error *error) {
  uw_error cause;
  *count = 0;
  if (!s)
    return NULL;
  if (!UW_TRY(&s->arena, &cause, find_path(s, fact, &cause))) {
    uw_hand_over(&cause, error);
    return NULL;
  }
  *count = s->path.count;
  return s->path.items;
}

/* ---- Warnings ---- */

static bool find_position(const uwa_solution *s, const uwa_finding *finding,
                          uw_position *position) {
  const uw_code *code = s->program->code;
  const uw_statement *node = &code->nodes.items[finding->fact.node];
  const uw_module *module =
      code->procedures.items[node->procedure].unit->module;
  const uwa_place *place = &finding->place;
  *position = node->position;
  if (!place->file)
    return true;
  *position = (uw_position){place->line, (uint16_t)place->column, 0};
  for (int by_text = 0; by_text < 2; by_text++)
    for (uint32_t f = 0; f < module->file_count; f++) {
      const char *name = module->files[f].name;
      position->file = (uint16_t)f;
      if (by_text ? strcmp(name, place->file) == 0 : name == place->file)
        return true;
    }
  return false;
}

static bool keep_warning(uwa_solution *s, const uwa_finding *finding,
                         const char *format, va_list arguments) {
  uw_warning warning = {finding->fact, .argument = finding->argument};
  if (!has_cell(s, finding->fact.node, finding->fact.cell))
    return uw_fail(&s->fault, "a finding of '%s' names no cell at its node",
                   s->problem.name);
  if (!find_position(s, finding, &warning.position))
    return uw_fail(&s->fault,
                   "a finding of '%s' is in '%s', and its node is not",
                   s->problem.name, finding->place.file);
  warning.message = uw_vformat(&s->arena, format, arguments);
  UW_PUSH(&s->arena, s->warnings, warning);
  return true;
}

void uwa_warn(uwa_solution *s, uwa_finding finding, const char *format, ...) {
  if (!s || s->fault.message[0])
    return;
  va_list arguments;
  va_start(arguments, format);
  UW_TRY(&s->arena, &s->fault, keep_warning(s, &finding, format, arguments));
  va_end(arguments);
}
