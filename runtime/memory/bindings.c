#include "memory/bindings.h"

uw_bindings uw_bindings_new(uw_arena *arena, const uw_program *program,
                            uw_node *nodes) {
  uint32_t count = program->entity_count;
  uw_bindings b = {.graph = uw_pointers_new(arena, count),
                   .program = program,
                   .nodes = nodes,
                   .has_main = uw_has_main(program),
                   .addresses = UW_NEW(arena, uw_pointer, count),
                   .results = UW_NEW(arena, uw_pointer, count)};
  for (uint32_t e = 0; e < count; e++) {
    const uw_function *function = program->entities[e].function;
    b.results[e] = function ? uw_pt_new_pointer(&b.graph, 0) : UW_NOWHERE;
    for (uint32_t p = 0; function && p < function->param_count; p++)
      uw_pt_new_pointer(&b.graph, 0);
  }
  return b;
}

bool uw_pt_is_visible(const uw_bindings *b, uint32_t index) {
  const uw_entity *entity = &b->program->entities[index];
  return entity->exported &&
         (!b->has_main || !(entity->function || entity->global) ||
          uw_is_main(b->program, index));
}

static uw_pointer new_address(uw_bindings *b, uint32_t entity) {
  const uw_global *global = b->program->entities[entity].global;
  if (b->program->entities[entity].is_function)
    return uw_pt_function_pointer(&b->graph, entity);
  if (global && global->text)
    return UW_SOME_OBJECT;
  if (global && global->flags & UW_GLOBAL_CONSTANT)
    return uw_pt_table_pointer(&b->graph, entity);
  return uw_pt_new_pointer(&b->graph, UW_FROM_OBJECT);
}

uw_pointer uw_pt_address_of(uw_bindings *b, uint32_t entity) {
  if (!b->addresses[entity])
    b->addresses[entity] = new_address(b, entity);
  return b->addresses[entity];
}

static void note(uw_bindings *b, uw_ids *list, uw_pointer pointer) {
  if (pointer >= UW_FIRST_POINTER)
    UW_PUSH(b->graph.arena, *list, pointer);
}

void uw_pt_give_away(uw_bindings *b, uw_pointer value) {
  note(b, &b->leaked, value);
  note(b, &b->exposed, value);
}

void uw_pt_take_in(uw_bindings *b, uw_pointer value) {
  uw_pt_include(&b->graph, value, UW_OUT_OF_SIGHT);
  note(b, &b->exposed, value);
}

void uw_pt_hold(uw_bindings *b, uw_pointer address, uw_pointer value) {
  if (address < UW_FIRST_POINTER)
    uw_pt_give_away(b, value);
  else if (value >= UW_FIRST_POINTER)
    UW_PUSH(b->graph.arena, b->holdings, (ifds_link){address, value});
}

/* Members need no copying: one place stands for them in both objects. */
void uw_pt_copy_contents(uw_bindings *b, uw_pointer to, uw_pointer from) {
  if (from == UW_NOWHERE || from == UW_SOME_OBJECT)
    return;
  uw_pointer contents = uw_pt_content_place(&b->graph, from);
  uw_pt_assign(&b->graph, uw_pt_content_place(&b->graph, to), contents);
  uw_pt_hold(b, to, from);
}

void uw_pt_add_indirect(uw_bindings *b, uw_transfer call) {
  uw_pt_watch(&b->graph, call.callee, b->indirect.count);
  UW_PUSH(b->graph.arena, b->indirect, call);
}

static uw_pointer argument_of(const uw_bindings *b, const uw_transfer *call,
                              uint32_t k) {
  return k < call->argument_count ? b->arguments.items[call->first_argument + k]
                                  : UW_NOWHERE;
}

static void bind_unseen(uw_bindings *b, const uw_transfer *call) {
  for (uint32_t k = 0; k < call->argument_count; k++)
    uw_pt_give_away(b, argument_of(b, call, k));
  uw_pt_take_in(b, call->result);
}

/* The blocks that pass through an allocator have nothing to do with each other,
 * so their classes are not joined. Nor are those of integers. */
static void bind_body(uw_bindings *b, const uw_transfer *call,
                      uint32_t callee) {
  const uw_function *function = b->program->entities[callee].function;
  uint32_t traits = b->nodes[callee].traits;
  bool apart = traits & (UW_ALLOCATOR | UW_DEALLOCATOR);
  for (uint32_t k = 0; k < call->argument_count; k++) {
    uw_pointer argument = argument_of(b, call, k);
    if (k >= function->param_count) {
      uw_pt_give_away(b, argument);
      continue;
    }
    bool pointer = function->params[k].argument & UW_ARG_POINTER;
    (pointer && !apart ? uw_pt_assign : uw_pt_include)(
        &b->graph, uw_pt_param_pointer(b, callee, k), argument);
    if (pointer && traits & UW_REALLOCATOR)
      uw_pt_copy_contents(b, call->result, argument);
  }
  (apart ? uw_pt_include : uw_pt_assign)(&b->graph, call->result,
                                         b->results[callee]);
}

static void add_callback(uw_bindings *b, const uw_transfer *call,
                         const uw_effect *effect) {
  uw_transfer callback = {.site = call->site,
                          .callee = argument_of(b, call, effect->argument),
                          .first_argument = b->arguments.count,
                          .argument_count = UW_COUNT(effect->passes),
                          .is_callback = true};
  for (uint32_t k = 0; k < callback.argument_count; k++)
    UW_PUSH(b->graph.arena, b->arguments,
            effect->passes[k] == UW_NO_ARGUMENT
                ? UW_OUT_OF_SIGHT
                : argument_of(b, call, effect->passes[k]));
  uw_pt_add_indirect(b, callback);
}

static void bind_effect(uw_bindings *b, const uw_transfer *call,
                        const uw_effect *effect) {
  uw_pointer target = effect->argument == UW_THE_RESULT
                          ? call->result
                          : argument_of(b, call, effect->argument);
  if (effect->kind == UW_COPIES || effect->kind == UW_REALLOCATES)
    uw_pt_copy_contents(b, target, argument_of(b, call, effect->other));
  else if (effect->kind == UW_ESCAPES)
    uw_pt_give_away(b, target);
  /* A callback that is itself a library function calls nothing in turn. */
  else if (effect->kind == UW_CALLS && !call->is_callback)
    add_callback(b, call, effect);
  else if (effect->kind == UW_WRITES ||
           (effect->kind >= UW_ALLOCATES && effect->kind < UW_REALLOCATES &&
            effect->argument != UW_THE_RESULT))
    uw_pt_include(&b->graph, uw_pt_content_place(&b->graph, target),
                  effect->kind == UW_WRITES ? UW_OUT_OF_SIGHT : UW_SOME_OBJECT);
}

static bool explains(const uw_model *model, uint32_t argument) {
  for (uint32_t e = 0; e < model->effect_count; e++) {
    const uw_effect *effect = &model->effects[e];
    if (effect->argument == argument || effect->other == argument ||
        effect->kind == UW_PRINTS ||
        (effect->kind == UW_CALLS &&
         memchr(effect->passes, (int)argument, sizeof effect->passes)))
      return true;
  }
  return false;
}

/* A function that a model takes and says nothing of, as that of `signal` does,
 * may be called at any time. */
static void bind_model(uw_bindings *b, const uw_transfer *call,
                       uint32_t callee) {
  const uw_model *model = b->nodes[callee].model;
  for (uint32_t e = 0; e < model->effect_count; e++)
    bind_effect(b, call, &model->effects[e]);
  for (uint32_t k = 0; k < call->argument_count; k++)
    if (!explains(model, k))
      note(b, &b->leaked, argument_of(b, call, k));
  if (model->returns != UW_NO_ARGUMENT)
    uw_pt_assign(&b->graph, call->result, argument_of(b, call, model->returns));
  else
    uw_pt_include(&b->graph, call->result,
                  b->nodes[callee].traits & UW_ALLOCATOR ? UW_SOME_OBJECT
                                                         : UW_OUT_OF_SIGHT);
}

void uw_pt_bind(uw_bindings *b, uw_transfer call, uint32_t callee) {
  if (callee != UW_NONE && b->nodes[callee].model)
    bind_model(b, &call, callee);
  else if (callee != UW_NONE && b->program->entities[callee].function)
    bind_body(b, &call, callee);
  else
    bind_unseen(b, &call);
}

void uw_pt_bind_entry(uw_bindings *b, uint32_t entity) {
  const uw_function *function = b->program->entities[entity].function;
  for (uint32_t p = 0; function && p < function->param_count; p++)
    uw_pt_take_in(b, uw_pt_param_pointer(b, entity, p));
  uw_pt_give_away(b, b->results[entity]);
}
