/* The pieces that the problems make their flow functions from. */
#include "problems/problem.h"

void uw_gen(uw_instance *in, ifds_edge edge, uint32_t variable) {
  ifds_gen_range(in->graph, edge, in->first_fact[variable],
                 uw_fact_count_of(in, variable));
}

void uw_kill(uw_instance *in, ifds_edge edge, uint32_t variable) {
  ifds_kill_range(in->graph, edge, in->first_fact[variable],
                  uw_fact_count_of(in, variable));
}

void uw_carry(uw_instance *in, ifds_edge edge, uint32_t from, uint32_t to) {
  ifds_fact source = in->first_fact[from];
  ifds_fact target = in->first_fact[to];
  uint32_t count = uw_fact_count_of(in, from);
  /* A link has given `to` all of the tags, so equal counts are equal lists. */
  if (count == uw_fact_count_of(in, to)) {
    ifds_copy_range(in->graph, edge, source, target, count);
    return;
  }
  for (uint32_t i = 0, j = 0; i < count; i++) {
    while (in->tags[to].items[j] != in->tags[from].items[i])
      j++;
    ifds_copy(in->graph, edge, source + i, target + j);
  }
}

/* Carries along the flow of a value, or against it in a backward problem. */
static void follow(uw_instance *in, ifds_edge edge, uint32_t from,
                   uint32_t to) {
  if (in->problem->direction == IFDS_FORWARD)
    uw_carry(in, edge, from, to);
  else
    uw_carry(in, edge, to, from);
}

void uw_carry_sources(uw_instance *in, ifds_edge edge, uw_span sources,
                      uint32_t target) {
  UW_EACH (i, sources)
    follow(in, edge, in->code->ids.items[i], target);
}

void uw_share(uw_instance *in, const uw_crossing *call,
              const uw_binding *binding) {
  bool must = in->problem->meet == IFDS_INTERSECTION;
  bool backward = in->problem->direction == IFDS_BACKWARD;
  bool enters = binding->same || !must;
  if (enters && binding->decides) {
    ifds_pass(in->graph, call->in, in->first_fact[binding->actual],
              in->first_fact[binding->formal],
              uw_fact_count_of(in, binding->actual));
    return;
  }
  if (enters)
    follow(in, call->in, binding->actual, binding->formal);
  if (must && binding->returns)
    uw_kill(in, call->around, binding->actual);
  else if (binding->returns || (backward && !binding->by_value))
    follow(in, call->out, binding->formal, binding->actual);
}

void uw_share_all(uw_instance *in, const uw_crossing *call) {
  UW_EACH (b, call->invocation->bindings)
    uw_share(in, call, &in->code->bindings.items[b]);
}

void uw_share_and_pass(uw_instance *in, const uw_crossing *call) {
  const uw_rvalue *arguments = in->code->arguments.items;
  uw_share_all(in, call);
  for (uint32_t k = 0; k < uw_passed_count(call->site, call->callee); k++)
    uw_carry_sources(in, call->in,
                     arguments[call->site->arguments.first + k].sources,
                     call->callee->parameters[k]);
}

void uw_seed_outputs(uw_instance *in, uint32_t p) {
  const uw_procedure *procedure = &in->code->procedures.items[p];
  UW_EACH (v, procedure->variables)
    if (v == procedure->result ||
        (!procedure->is_main && uw_outlives_call(in->code, v)))
      ifds_seed(in->graph, p, in->first_fact[v], 1);
}

bool uw_first_value(const uw_code *code, uint32_t index, int64_t *number) {
  if (uw_variable_kind(code, index) != UW_STORAGE_GLOBAL)
    return false;
  const uw_variable *variable = &code->variables.items[index];
  const uw_entity *entity = &code->program->entities[variable->storage];
  const uw_part *part = uw_part_of(code, index);
  const uw_global *global = entity->global;
  if (!global || global->flags & UW_GLOBAL_ABRIDGED)
    return false;
  *number = 0;
  for (uint32_t i = 0; i < global->initializer_count; i++) {
    const uw_initializer *first = &global->initializers[i];
    if (first->offset < part->end && part->start < first->offset + first->size)
      return first->offset == part->start &&
             first->size == part->end - part->start &&
             uw_number_of(code->program->units[entity->unit].module,
                          first->value, number);
  }
  return true;
}
