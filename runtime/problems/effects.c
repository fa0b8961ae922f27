#include "problems/effects.h"

#include "problems/names.h"
#include "supergraph/api/instance.h"
#include "support/try.h"

static ifds_variable declared(const uw_flow_effects *e, uint32_t variable) {
  uint32_t storage = e->code->variables.items[variable].storage;
  return storage == UW_NONE ? IFDS_NONE : e->declared[storage];
}

/* A local matters only if its address can be passed. */
static void declare_variable(uw_flow_effects *e, uint32_t index) {
  const uw_variable *variable = &e->code->variables.items[index];
  if (variable->storage == UW_NONE || declared(e, index) != IFDS_NONE)
    return;
  const uw_storage *storage = &e->code->storage.items[variable->storage];
  if (storage->kind == UW_STORAGE_LOCAL && !storage->exposed)
    return;
  bool formal =
      storage->kind == UW_STORAGE_POINTEE && uw_outlives_call(e->code, index);
  e->declared[variable->storage] =
      formal ? ifds_declare_formal(e->program, storage->procedure)
             : ifds_declare_variable(e->program, storage->procedure);
  UW_PUSH(&e->arena, e->variables, index);
}

static void add_access(uw_flow_effects *e, ifds_point point, ifds_access access,
                       uint32_t variable) {
  if (declared(e, variable) != IFDS_NONE)
    ifds_add_access(e->program, point, access, declared(e, variable));
}

/* Whether a binding needs a way of its own to make the call: it lies apart from
 * another on its actual, or its formal has an actual already. */
static bool stands_alone(const uw_code *code, const uw_invocation *call,
                         uint32_t b) {
  const uw_binding *binding = &code->bindings.items[b];
  return binding->apart ||
         (b > call->bindings.first && binding[-1].formal == binding->formal);
}

/* Adds a way to make a call. It binds the pointees that cover their actuals,
 * the binding `extra` if there is one, and with `partial` those that share. */
static void invoke(uw_flow_effects *e, ifds_point point,
                   const uw_invocation *call, bool partial, uint32_t extra) {
  const uw_code *code = e->code;
  ifds_invocation added = ifds_add_invocation(e->program, point, call->callee);
  UW_EACH (b, call->bindings) {
    const uw_binding *binding = &code->bindings.items[b];
    if (uw_variable_kind(code, binding->formal) != UW_STORAGE_POINTEE)
      break;
    if (!binding->by_value && (binding->covers || b == extra ||
                               (partial && !stands_alone(code, call, b))))
      ifds_bind(e->program, added, declared(e, binding->actual),
                declared(e, binding->formal));
  }
}

/* libifds binds whole variables. A formal that is only part of its actual, or
 * one of several, is bound in one way to make the call and not in another, so
 * that it cannot kill. Members of one struct are bound in different ways, so
 * that they are no aliases. */
static void add_invocations(uw_flow_effects *e, ifds_point point,
                            const uw_invocation *call) {
  bool partial = false;
  invoke(e, point, call, false, UW_NONE);
  UW_EACH (b, call->bindings) {
    const uw_binding *binding = &e->code->bindings.items[b];
    partial |= !binding->covers && !binding->by_value;
    if (stands_alone(e->code, call, b))
      invoke(e, point, call, false, b);
  }
  if (partial)
    invoke(e, point, call, true, UW_NONE);
}

static void describe_node(uw_flow_effects *e, uint32_t n, uw_ids *reads) {
  const uw_code *code = e->code;
  const uw_statement *node = &code->nodes.items[n];
  reads->count = 0;
  uw_list_reads(code, node, reads);
  for (uint32_t i = 0; i < reads->count; i++)
    add_access(e, n, IFDS_READS, reads->items[i]);
  UW_EACH (a, node->assignments) {
    const uw_assignment *assignment = &code->assignments.items[a];
    if (assignment->value.kind != UW_VALUE_UNSET)
      add_access(e, n,
                 assignment->strength == UW_STRONGLY ? IFDS_WRITES
                                                     : IFDS_MAY_WRITE,
                 assignment->target);
  }
  if (node->kind == UW_NODE_CALL)
    UW_EACH (v, code->calls.items[node->call].invocations)
      add_invocations(e, n, &code->invocations.items[v]);
}

/* Code outside the program may call an entry point, and then read anything. */
static void add_outside_caller(uw_flow_effects *e, uint32_t callee) {
  const uw_code *code = e->code;
  ifds_program *program = e->program;
  ifds_procedure caller = ifds_declare_procedure(program, IFDS_NONE);
  ifds_point call = ifds_add_point(program, caller);
  ifds_point after = ifds_add_point(program, caller);
  ifds_add_flow(program, ifds_entry_point(program, caller), call);
  ifds_add_flow(program, call, after);
  ifds_add_flow(program, after, ifds_exit_point(program, caller));
  ifds_invocation invocation = ifds_add_invocation(program, call, callee);
  UW_EACH (v, code->procedures.items[callee].variables) {
    if (!uw_outlives_call(code, v))
      continue;
    ifds_variable actual = declared(e, v);
    if (uw_variable_kind(code, v) == UW_STORAGE_POINTEE) {
      actual = ifds_declare_variable(program, caller);
      ifds_bind(program, invocation, actual, declared(e, v));
    }
    ifds_add_access(program, after, IFDS_READS, actual);
  }
}

static bool describe(uw_flow_effects *e, const uw_program *program,
                     const uw_library *library) {
  uw_code_options options = {.whole_objects = true, .terse = true};
  const uw_code *code = uw_code_build(&e->arena, program, library, options);
  e->code = code;
  e->program = ifds_program_new();
  e->declared = UW_NEW(&e->arena, uint32_t, code->storage.count);
  for (uint32_t s = 0; s < code->storage.count; s++)
    e->declared[s] = IFDS_NONE;
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    ifds_declare_procedure(e->program, IFDS_NONE);
    for (uint32_t n = 2; n < code->procedures.items[p].nodes.count; n++)
      ifds_add_point(e->program, p);
  }
  for (uint32_t v = 0; v < code->variables.count; v++)
    declare_variable(e, v);
  for (uint32_t a = 0; a < code->arcs.count; a++)
    ifds_add_flow(e->program, code->arcs.items[a].from, code->arcs.items[a].to);
  uw_ids reads = {0};
  for (uint32_t n = 0; n < code->nodes.count; n++)
    describe_node(e, n, &reads);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    if (code->procedures.items[p].is_entry &&
        !code->procedures.items[p].is_main)
      add_outside_caller(e, p);
  return true;
}

bool uw_flow_effects_build(uw_flow_effects *e, const uw_program *program,
                           const uw_library *library, uw_error *error) {
  return UW_TRY(&e->arena, error, describe(e, program, library)) &&
         uw_ifds_succeeds(
             ifds_summarize(e->program, IFDS_CALLAHAN, &e->summary), error);
}

void uw_flow_effects_free(uw_flow_effects *e) {
  ifds_summary_free(e->summary);
  ifds_program_free(e->program);
  uw_arena_free(&e->arena);
  *e = (uw_flow_effects){0};
}

const char *uw_flow_effect_name(const uw_flow_effects *e,
                                ifds_variable variable) {
  return e->code->variables.items[e->variables.items[variable]].name;
}

uw_strings uw_flow_effect_set(uw_arena *arena, const uw_flow_effects *e,
                              ifds_set set, uint32_t p) {
  size_t count = ifds_list_set(e->summary, set, IFDS_WITH_ALIASES, p, NULL, 0);
  ifds_variable *members = UW_NEW(arena, ifds_variable, count);
  ifds_list_set(e->summary, set, IFDS_WITH_ALIASES, p, members, count);
  uw_strings names = {0};
  for (size_t i = 0; i < count; i++) {
    uint32_t variable = e->variables.items[members[i]];
    if (e->code->variables.items[variable].shown &&
        uw_outlives_call(e->code, variable))
      UW_PUSH(arena, names, uw_flow_effect_name(e, members[i]));
  }
  uw_sort_names(&names);
  return names;
}
