/* Describing a program for summaries, with the checks of static scoping. */
#include "ifds/program.h"

#include <stdlib.h>

static bool require(ifds_program *program, bool condition, ifds_status error) {
  return ifds_require(&program->builder, condition, error);
}

static bool has_procedure(ifds_program *program, ifds_procedure procedure) {
  return program && require(program, procedure < program->procedures.count,
                            IFDS_BAD_PROCEDURE);
}

static bool has_owner(ifds_program *program, ifds_procedure owner) {
  return program && (owner == IFDS_NONE ? program->builder.status == IFDS_OK
                                        : has_procedure(program, owner));
}

static bool has_point(ifds_program *program, ifds_point point) {
  return program &&
         require(program, point < program->points.count, IFDS_BAD_NODE);
}

bool ifds_encloses(const ifds_program *program, ifds_procedure outer,
                   ifds_procedure inner) {
  while (inner != outer && inner != IFDS_NONE)
    inner = ifds_parent(program, inner);
  return inner == outer;
}

static bool can_address(ifds_program *program, ifds_procedure procedure,
                        ifds_variable variable) {
  return require(program, variable < program->variables.count,
                 IFDS_BAD_VARIABLE) &&
         require(program,
                 ifds_encloses(program,
                               program->variables.items[variable].owner,
                               procedure),
                 IFDS_OUT_OF_SCOPE);
}

ifds_program *ifds_program_new(void) { return calloc(1, sizeof(ifds_program)); }

void ifds_program_free(ifds_program *program) {
  if (program)
    uw_arena_free(&program->builder.arena);
  free(program);
}

ifds_procedure ifds_declare_procedure(ifds_program *program,
                                      ifds_procedure parent) {
  if (!has_owner(program, parent) ||
      !IFDS_APPEND(&program->builder, program->procedures,
                   (ifds_program_procedure){parent, program->points.count, 0}))
    return IFDS_NONE;
  ifds_procedure procedure = program->procedures.count - 1;
  ifds_add_point(program, procedure);
  return ifds_add_point(program, procedure) == IFDS_NONE ? IFDS_NONE
                                                         : procedure;
}

ifds_point ifds_entry_point(const ifds_program *program,
                            ifds_procedure procedure) {
  return program && procedure < program->procedures.count
             ? program->procedures.items[procedure].entry
             : IFDS_NONE;
}

ifds_point ifds_exit_point(const ifds_program *program,
                           ifds_procedure procedure) {
  ifds_point entry = ifds_entry_point(program, procedure);
  return entry == IFDS_NONE ? IFDS_NONE : entry + 1;
}

static ifds_variable declare(ifds_program *program, ifds_procedure owner,
                             bool is_formal) {
  uint32_t *count = owner == IFDS_NONE
                        ? &program->globals
                        : &program->procedures.items[owner].variables;
  return require(program, program->variables.count < IFDS_MAX_FACTS,
                 IFDS_TOO_LARGE) &&
                 IFDS_APPEND(
                     &program->builder, program->variables,
                     (ifds_program_variable){owner, (*count)++, is_formal})
             ? program->variables.count - 1
             : IFDS_NONE;
}

ifds_variable ifds_declare_variable(ifds_program *program,
                                    ifds_procedure owner) {
  return has_owner(program, owner) ? declare(program, owner, false) : IFDS_NONE;
}

ifds_variable ifds_declare_formal(ifds_program *program, ifds_procedure owner) {
  return has_procedure(program, owner) ? declare(program, owner, true)
                                       : IFDS_NONE;
}

ifds_point ifds_add_point(ifds_program *program, ifds_procedure procedure) {
  return has_procedure(program, procedure) &&
                 IFDS_APPEND(&program->builder, program->points, procedure)
             ? program->points.count - 1
             : IFDS_NONE;
}

void ifds_add_flow(ifds_program *program, ifds_point from, ifds_point to) {
  if (has_point(program, from) && has_point(program, to) &&
      require(program, program->points.items[from] == program->points.items[to],
              IFDS_CROSSES_PROCEDURES))
    (void)IFDS_APPEND(&program->builder, program->flows, (ifds_link){from, to});
}

void ifds_add_access(ifds_program *program, ifds_point point,
                     ifds_access access, ifds_variable variable) {
  if (has_point(program, point) &&
      require(program, (unsigned)access <= IFDS_MAY_WRITE, IFDS_BAD_OPTION) &&
      can_address(program, program->points.items[point], variable))
    (void)IFDS_APPEND(&program->builder, program->accesses,
                      (ifds_program_access){point, variable, access});
}

ifds_invocation ifds_add_invocation(ifds_program *program, ifds_point point,
                                    ifds_procedure callee) {
  if (!has_point(program, point) || !has_procedure(program, callee))
    return IFDS_NONE;
  ifds_procedure caller = program->points.items[point];
  return require(program,
                 ifds_encloses(program, ifds_parent(program, callee), caller),
                 IFDS_OUT_OF_SCOPE) &&
                 IFDS_APPEND(&program->builder, program->invocations,
                             (ifds_program_invocation){point, caller, callee})
             ? program->invocations.count - 1
             : IFDS_NONE;
}

void ifds_bind(ifds_program *program, ifds_invocation invocation,
               ifds_variable actual, ifds_variable formal) {
  if (!program ||
      !require(program, invocation < program->invocations.count, IFDS_BAD_EDGE))
    return;
  ifds_program_invocation call = program->invocations.items[invocation];
  bool is_formal = formal < program->variables.count &&
                   program->variables.items[formal].is_formal &&
                   program->variables.items[formal].owner == call.callee;
  if (require(program, is_formal, IFDS_BAD_VARIABLE) &&
      can_address(program, call.caller, actual))
    (void)IFDS_APPEND(&program->builder, program->bindings,
                      (ifds_binding){invocation, actual, formal});
}
