/* Tracks are solved in batches, so that one supergraph need not hold a whole
 * kernel. A batch's products give the births of the next. */
#include "supergraph/objects/births.h"

#include "program/operands.h"
#include "supergraph/objects/build.h"
#include "supergraph/objects/products.h"
#include "supergraph/objects/tabulate.h"

/* It sets memory and speed, and no result. */
enum { EVENTS_A_BATCH = 20000 };

/* An intrinsic takes the local before its declaration, as for a __finally. */
#define CAPTURED (UW_NONE - 1)

typedef struct nursery {
  uw_atlas *atlas;
  uw_arena *scratch;
  uw_tracks batch;
  uint32_t batches, counted;
  uint64_t events, at_rest;
  uw_products grown;
  uw_ids declarations; /* by local of the function at hand, plus one */
} nursery;

static void solve_batch(nursery *n) {
  if (n->batch.count)
    uw_tabulate(n->atlas, n->scratch, &n->batch, ++n->batches);
  for (uint32_t t = 0; t < n->batch.count; t++) {
    uw_track *track = n->batch.items[t];
    track->queued = false;
    if (track->born)
      n->at_rest += uw_add_products(n->atlas, track, &n->grown);
  }
  n->batch.count = n->counted = 0;
  n->events = 0;
}

static bool may_matter(const uw_track *track) {
  for (uint32_t e = 0; e < track->events.count; e++)
    if (track->events.items[e].kind >= UW_EVENT_CALL)
      return true;
  return track->exits.count;
}

static void follow(nursery *n, uw_birth birth) {
  uw_track *track = uw_build_track(n->atlas, n->scratch, birth, &n->batch);
  uw_arena_reset(n->scratch);
  if (track && !may_matter(track)) {
    n->batch.count--;
    for (uint32_t e = 0; e < track->events.count; e++)
      if (track->events.items[e].kind == UW_EVENT_LOSE)
        uw_count_loss(n->atlas, track, &track->events.items[e]);
  } else if (track && birth.product) {
    track->queued = true;
    UW_PUSH(n->atlas->arena, birth.product->consumers, track);
  }
  for (; n->counted < n->batch.count; n->counted++)
    n->events += n->batch.items[n->counted]->events.count + 1;
  if (n->events > EVENTS_A_BATCH)
    solve_batch(n);
}

static void follow_allocations(nursery *n, const uw_body *body, uint32_t inst,
                               uint32_t target) {
  const uw_model *model =
      target == UW_NONE ? NULL : body->calls->nodes[target].model;
  bool allocates = target == UW_NONE;
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    allocates |= model->effects[e].kind == UW_ALLOCATES ||
                 model->effects[e].kind == UW_REALLOCATES;
  if (!allocates)
    return;
  uw_actions actions;
  uw_list_actions(body, inst, model, &actions);
  for (uint32_t k = 0; k < actions.count; k++) {
    const uw_action *action = &actions.items[k];
    int64_t flags = 0;
    if ((action->kind == UW_ACT_ALLOCATE &&
         !(uw_number_of(body->unit->module, action->source, &flags) &&
           (uint64_t)flags & action->mask)) ||
        action->kind == UW_ACT_RESIZE)
      follow(n, (uw_birth){body->entity, inst, UW_NONE, target, k + 1, NULL});
  }
}

static void follow_call(nursery *n, const uw_body *body, uint32_t call) {
  uw_callees callees = uw_callees_of(body, call);
  if (callees.model)
    follow_allocations(n, body, call, callees.only);
  for (uint32_t k = 0; !callees.model && callees.entities && k < callees.count;
       k++)
    follow_allocations(n, body, call, callees.entities[k]);
}

/* Most locals in memory are given a whole value right after their declaration.
 */
static bool is_initialized(const uw_body *body, uint32_t local, uint32_t from) {
  const uw_function *function = body->function;
  uw_ref address = uw_make_ref(UW_REF_LOCAL, local);
  const uw_inst *next = &function->insts[from];
  int64_t size = next->bits / 8;
  if (next->op == UW_COPY || next->op == UW_FILL)
    uw_number_of(body->unit->module, next->c, &size);
  return next->op >= UW_STORE && next->op <= UW_FILL && next->a == address &&
         (uint64_t)size >= function->locals[local].size;
}

/* Notes which locals are in memory, and where each is first declared. */
static void note_locals(nursery *n, const uw_function *function, uint32_t i) {
  const uw_inst *inst = &function->insts[i];
  for (uint32_t k = 0, count = uw_operand_count(inst); k < count; k++) {
    uw_ref operand = uw_operand(function, inst, k);
    if (uw_kind_of(operand) != UW_REF_LOCAL)
      continue;
    uint32_t *known = &n->declarations.items[uw_index_of(operand)];
    if (!*known && inst->op == UW_CALL && !inst->a)
      *known = CAPTURED;
    else if (!*known || (*known == UW_NONE && inst->op == UW_DECLARE))
      *known = inst->op == UW_DECLARE ? i + 1 : UW_NONE;
  }
}

static void follow_function(nursery *n, uint32_t entity) {
  uw_body body = uw_body_for(n->atlas->calls, entity);
  const uw_function *function = body.function;
  n->declarations.count = 0;
  do
    UW_PUSH(n->atlas->arena, n->declarations, 0);
  while (n->declarations.count < function->local_count);
  for (uint32_t i = 0; i < function->inst_count; i++) {
    uint8_t op = function->insts[i].op;
    note_locals(n, function, i);
    if (op == UW_UNSET)
      follow(n, (uw_birth){entity, i, UW_NONE, UW_NONE, 0, NULL});
    else if (op == UW_ALLOCA)
      follow_allocations(n, &body, i, UW_NONE);
    else if (op == UW_CALL)
      follow_call(n, &body, i);
  }
  for (uint32_t l = 0; l < function->local_count; l++) {
    uint32_t after = n->declarations.items[l];
    if (after && after != CAPTURED && function->locals[l].size &&
        !(function->locals[l].flags & UW_LOCAL_PARAM) &&
        (after == UW_NONE || !is_initialized(&body, l, after)))
      follow(n, (uw_birth){entity, after == UW_NONE ? UW_NONE : after - 1, l,
                           UW_NONE, 0, NULL});
  }
}

static void announce(nursery *n, uw_product *product) {
  const uw_calls *calls = n->atlas->calls;
  const uw_node *node = &calls->nodes[product->function];
  product->grew = false;
  for (uint32_t k = 0; k < product->consumers.count; k++) {
    uw_track *track = product->consumers.items[k];
    if (!track->queued)
      UW_PUSH(n->atlas->arena, n->batch, track);
    track->queued = true;
    track->solved = false;
  }
  if (product->announced)
    return;
  product->announced = true;
  for (uint32_t c = 0; c < node->caller_count; c++) {
    uw_site site = calls->callers[node->first_caller + c];
    if (!calls->nodes[site.function].model)
      follow(n, (uw_birth){site.function, site.inst, UW_NONE, product->function,
                           0, product});
  }
}

uint64_t uw_follow_births(uw_atlas *atlas, uw_arena *scratch) {
  nursery n = {.atlas = atlas, .scratch = scratch};
  const uw_calls *calls = atlas->calls;
  uw_enter_stage(atlas->progress, "following objects through functions",
                 calls->order.count);
  for (uint32_t r = 0; r < calls->order.count; r++, uw_advance(atlas->progress))
    if (!calls->nodes[calls->order.items[r]].model)
      follow_function(&n, calls->order.items[r]);
  for (uint32_t done = 0; n.batch.count || done < n.grown.count;) {
    solve_batch(&n);
    for (uint32_t end = n.grown.count; done < end; done++)
      announce(&n, n.grown.items[done]);
  }
  return n.at_rest;
}
