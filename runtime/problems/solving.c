#include "problems/solving.h"

#include "support/try.h"
#include "unwritten/problems.h"

#include <string.h>

static const uw_problem *const problems[] = {
    &uw_uninitialized,  &uw_reaching_definitions, &uw_available_expressions,
    &uw_live_variables, &uw_truly_live_variables, &uw_copy_constants,
    &uw_taint_problem,  &uw_linear_constants};

const char *uw_problem_name(size_t index) {
  return index < UW_COUNT(problems) ? problems[index]->flows.name : NULL;
}

const uw_problem *uw_find_problem(const char *name, uw_error *error) {
  char names[sizeof error->message / 2] = "";
  size_t length = 0;
  for (size_t i = 0; i < UW_COUNT(problems); i++) {
    if (name && strcmp(uw_problem_name(i), name) == 0)
      return problems[i];
    length += (size_t)snprintf(names + length, sizeof names - length, "%s%s",
                               i ? ", " : "", uw_problem_name(i));
  }
  if (name)
    uw_fail(error, "unknown problem '%.200s'; the problems are %s", name,
            names);
  else
    uw_fail(error, "no problem is given; --problem takes %s", names);
  return NULL;
}

static bool prepare(uw_solving *s) {
  if (s->problem->prepare)
    s->problem->prepare(&s->context);
  return true;
}

bool uw_solving_begin(uw_solving *s, const uw_problem *problem,
                      const uw_program *program, const uw_library *library,
                      uw_code_options options, uw_error *error) {
  uwa_problem flows = problem->flows;
  flows.context = &s->context;
  options.cautious = problem->cautious;
  s->problem = problem;
  s->context = (uw_context){.program = &s->view, .arena = &s->instance.arena};
  if (!uw_view_build(&s->view, program, library, options, error))
    return false;
  s->code = s->view.code;
  return UW_TRY(&s->instance.arena, error, prepare(s)) &&
         uw_instance_build(&s->instance, &s->view, &flows, error);
}

void uw_solving_free(uw_solving *s) {
  uw_instance_free(&s->instance);
  uw_view_free(&s->view);
  *s = (uw_solving){0};
}

void uw_check_node(uw_solving *s, uint32_t id, uw_arena *caller) {
  if (!s->problem->check)
    return;
  uwa_node_info node = uwa_node_at(&s->view, id);
  s->instance.arena.escape = caller->escape;
  s->problem->check(&s->context, &s->instance, &node);
  s->instance.arena.escape = NULL;
}
