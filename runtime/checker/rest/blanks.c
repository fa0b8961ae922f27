/* A wrapper of an allocator is known by its product, which no track has
 * written. A pool has no product, since its blocks come out of memory that it
 * got earlier. It is known by its form:
 *
 *   if (pool->end - pool->next < size) return refill(pool, size);
 *   block = pool->next; pool->next = block + size; return block; */
#include "checker/rest/blanks.h"

#include "program/operands.h"

enum { LONGEST_ROUNDING = 8 };

static const uw_ref null = UW_REF_SMALL;

static uint8_t blank_by_model(const uw_body *body, uint32_t call,
                              const uw_model *model) {
  bool allocates = false;
  for (uint32_t e = 0; e < model->effect_count; e++)
    allocates |= model->effects[e].kind == UW_ALLOCATES ||
                 model->effects[e].kind == UW_REALLOCATES;
  if (!allocates)
    return 0;
  uw_actions actions;
  uw_list_actions(body, call, model, &actions);
  for (const uw_action *a = actions.items; a < actions.items + actions.count;
       a++) {
    int64_t flags = 0;
    if (a->kind != UW_ACT_ALLOCATE && a->kind != UW_ACT_RESIZE)
      continue;
    if (a->mask && (!uw_number_of(body->unit->module, a->source, &flags) ||
                    (uint64_t)flags & a->mask))
      return 0;
    if (a->indirect)
      return UW_DRAWS_BLANKS;
    return a->kind == UW_ACT_RESIZE && a->source != null
               ? UW_BLANK | UW_BLANK_RESIZED | UW_DRAWS_BLANKS
               : UW_BLANK | UW_DRAWS_BLANKS;
  }
  return 0;
}

static bool passes_null(const uw_function *function, const uw_inst *call) {
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (uw_argument_word(function, call, k) & UW_ARG_POINTER)
      return uw_argument(function, call, k) == null;
  return false;
}

static uint8_t flags_at(const uint8_t *blanks, const uw_body *body,
                        uint32_t call) {
  uw_callees callees = uw_callees_of(body, call);
  if (callees.model)
    return blank_by_model(body, call, callees.model);
  uint8_t all = 0;
  for (uint32_t k = 0; k < callees.count; k++) {
    uint32_t callee = uw_callee_number(&callees, k);
    const uw_model *model = body->calls->nodes[callee].model;
    uint8_t own = model ? blank_by_model(body, call, model) : blanks[callee];
    if (!(own & UW_BLANK))
      return own;
    all |= own;
  }
  return all & UW_BLANK_RESIZED &&
                 passes_null(body->function, &body->function->insts[call])
             ? all & ~UW_BLANK_RESIZED
             : all;
}

uint8_t uw_blank_at(const uint8_t *blanks, const uw_body *body, uint32_t call) {
  uint8_t flags = flags_at(blanks, body, call);
  return flags & (UW_BLANK | UW_BLANK_SLOT) ? flags & ~UW_DRAWS_BLANKS : 0;
}

static bool is_untouched(const uw_product *product) {
  const uw_door *door = product->doors.items;
  if (!product->on_heap || !door->path.result || door->path.length ||
      door->path.by_value)
    return false;
  for (uint32_t p = 0; p < product->producers.count; p++) {
    uw_producer from = product->producers.items[p];
    for (uint32_t e = 0; e < from.track->events.count; e++) {
      const uw_event *event = &from.track->events.items[e];
      if (event->kind == UW_EVENT_WRITE && event->at.high > 8 * door->at.first)
        return false;
      if (event->kind == UW_EVENT_CALL &&
          uw_has_cell(event->callee, 0, -UW_FAR_BITS, UW_FAR_BITS,
                      UW_CELL_MODIFIED) &&
          event->callee->kill_low > -UW_FAR_BITS)
        return false;
    }
  }
  return true;
}

static bool is_wrapper(const uw_chart *chart) {
  for (const uw_product *p = chart->products; p; p = p->next)
    if (!is_untouched(p))
      return false;
  return chart->products;
}

/* Whether a number is a parameter, perhaps rounded up. */
static bool is_size(const uw_function *function, uw_ref value) {
  for (int n = 0; n < LONGEST_ROUNDING; n++) {
    const uw_inst *inst = uw_definition(function, value);
    if (!inst || inst->op == UW_LOAD || inst->op == UW_CALL)
      break;
    value = uw_operand(function, inst, 0);
  }
  return uw_kind_of(value) == UW_REF_PARAM &&
         !(function->params[uw_index_of(value)].argument & UW_ARG_POINTER);
}

static bool bumps(const uw_function *function, const uw_inst *store) {
  const uw_inst *sum = uw_definition(function, store->b);
  return store->key && sum && (sum->op == UW_INDEX || sum->op == UW_ADD) &&
         is_size(function, sum->b);
}

/* Whether a call's result is only tested, kept and returned. */
static bool is_passed_on(uw_places *places, uint32_t call) {
  uint32_t place = uw_place_for(places, uw_make_ref(UW_REF_INST, call));
  bool leaves = false;
  for (uint32_t u = places->all.items[place].first_use; u;
       u = places->uses.items[u].next) {
    const uw_place_use *use = &places->uses.items[u];
    if (use->kind == UW_USE_STORE || use->kind == UW_USE_LOAD)
      return false;
    leaves |=
        use->kind == UW_USE_RETURN ||
        (use->kind == UW_USE_FLOW && !places->all.items[use->detail].depth);
  }
  return leaves;
}

static bool writes_result(uw_places *places) {
  for (uint32_t u = 1; u < places->uses.count; u++) {
    const uw_place_use *result = &places->uses.items[u];
    uint32_t place = result->kind == UW_USE_RETURN
                         ? uw_place_for(places, result->pointer)
                         : 0;
    for (uint32_t k = places->all.items[place].first_use; k;
         k = places->uses.items[k].next)
      if (places->uses.items[k].kind == UW_USE_STORE &&
          uw_is_fixed(uw_spot_of(places, result->pointer)) &&
          uw_spot_of(places, places->uses.items[k].pointer).first >=
              uw_spot_of(places, result->pointer).first)
        return true;
  }
  return false;
}

static bool clears(const uw_body *body, uint32_t inst) {
  const uw_inst *at = &body->function->insts[inst];
  const uw_model *model =
      at->op == UW_CALL ? uw_callees_of(body, inst).model : NULL;
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    if ((model->effects[e].kind >= UW_WRITES &&
         model->effects[e].kind <= UW_COPIES) ||
        model->effects[e].kind == UW_ALLOCATES_ZEROED)
      return true;
  return at->op == UW_FILL || at->op == UW_COPY;
}

/* Whether it calls anything that could fill a block, allocators aside. */
static bool calls_bodies(const uint8_t *blanks, const uw_body *body) {
  for (uint32_t i = 0; i < body->function->inst_count; i++)
    if (body->function->insts[i].op == UW_CALL &&
        !uw_callees_of(body, i).model && !flags_at(blanks, body, i) &&
        body->function->insts[i + 1].op != UW_UNREACHABLE)
      return true;
  return false;
}

static bool is_slot_giver(const uw_function *function) {
  bool counts = false;
  bool returns_element = false;
  for (const uw_inst *inst = function->insts;
       inst < function->insts + function->inst_count; inst++) {
    const uw_inst *address = inst->op == UW_STORE || inst->op == UW_RETURN
                                 ? uw_definition(function, inst->a)
                                 : NULL;
    const uw_inst *sum =
        inst->op == UW_STORE ? uw_definition(function, inst->b) : NULL;
    if (inst->op == UW_STORE &&
        uw_kind_of(uw_address_base(function, inst->a)) != UW_REF_PARAM)
      return false;
    counts |=
        sum && sum->op == UW_ADD && sum->b == uw_make_ref(UW_REF_SMALL, 1);
    for (uint32_t k = 0;
         inst->op == UW_RETURN && address && k < uw_operand_count(address);
         k++) {
      const uw_inst *choice =
          address->op == UW_PHI
              ? uw_definition(function, uw_operand(function, address, k))
              : address;
      returns_element |= choice && choice->op == UW_INDEX;
    }
  }
  return counts && returns_element;
}

static bool returns_pointer(const uw_body *body) {
  for (uint32_t b = 0; b < body->function->block_count; b++) {
    const uw_inst *end = uw_terminator(body->function, b);
    if (end->op == UW_RETURN)
      return end->bits == 8U * body->unit->module->pointer_size;
  }
  return false;
}

static uint8_t classify(uw_atlas *atlas, const uint8_t *blanks,
                        const uw_body *body) {
  const uw_function *function = body->function;
  uint8_t drawn = 0;
  bool bumped = false;
  bool mixed = false; /* it may return a block that is not blank */

  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    bumped |= inst->op == UW_STORE && bumps(function, inst);
    if (inst->op != UW_CALL)
      continue;
    uint8_t flags = flags_at(blanks, body, i);
    drawn |= flags & ~UW_BLANK_SLOT;
    mixed |= !(flags & UW_BLANK) && uw_is_fresh(atlas, body, i);
  }
  if (!drawn || mixed)
    return 0;
  if (is_wrapper(&atlas->charts[body->entity]))
    return drawn & UW_BLANK ? drawn : UW_DRAWS_BLANKS;
  for (uint32_t i = 0; i < function->inst_count; i++)
    if (clears(body, i))
      return 0;
  if (drawn & UW_BLANK_RESIZED && is_slot_giver(function) &&
      !calls_bodies(blanks, body))
    return UW_BLANK_SLOT;
  if (!bumped && !(drawn & UW_BLANK_POOLED))
    return UW_DRAWS_BLANKS;
  uw_places *places = uw_places_in(atlas, body->entity);
  for (uint32_t i = 0; i < function->inst_count && !bumped; i++)
    bumped = function->insts[i].op == UW_CALL &&
             flags_at(blanks, body, i) & UW_BLANK && is_passed_on(places, i);
  return bumped && !writes_result(places)
             ? UW_BLANK | UW_BLANK_POOLED | UW_DRAWS_BLANKS
             : UW_DRAWS_BLANKS;
}

/* An allocator that logs its failures may lie in a cycle of calls, so each
 * change is passed on to the callers in that cycle. */
uint8_t *uw_find_blanks(uw_arena *arena, uw_atlas *atlas) {
  const uw_calls *calls = atlas->calls;
  uint8_t *blanks = UW_NEW(arena, uint8_t, calls->program->entity_count);
  uw_ids work = {0};
  for (uint32_t r = 0; r < calls->order.count; r++) {
    UW_PUSH(arena, work, calls->order.items[r]);
    while (work.count) {
      uw_body body = uw_body_for(calls, UW_POP(work));
      const uw_node *node = &calls->nodes[body.entity];
      uint8_t flags = node->model || !returns_pointer(&body)
                          ? 0
                          : classify(atlas, blanks, &body);
      if (!(flags & ~blanks[body.entity]))
        continue;
      blanks[body.entity] |= flags;
      for (uint32_t c = 0; c < node->caller_count; c++) {
        uint32_t caller = calls->callers[node->first_caller + c].function;
        if (calls->nodes[caller].rank <= r &&
            (!work.count || UW_LAST(work) != caller))
          UW_PUSH(arena, work, caller);
      }
    }
  }
  return blanks;
}

bool uw_leaves_blank_in(const uint8_t *blanks, const uw_body *body,
                        uint32_t key) {
  const uw_function *function = body->function;
  for (uint32_t i = 1; i < function->inst_count; i++) {
    const uw_inst *store = &function->insts[i];
    const uw_inst *call = store->op == UW_STORE && store->key == key
                              ? uw_definition(function, store->b)
                              : NULL;
    if (!call || call->op != UW_CALL ||
        (uw_blank_at(blanks, body, uw_index_of(store->b)) & ~UW_BLANK_POOLED) !=
            UW_BLANK)
      continue;
    bool sized = false;
    for (uint32_t k = 0; k < uw_pair_count(call); k++)
      sized |= is_size(function, uw_argument(function, call, k));
    for (uint32_t k = i; k < function->inst_count; k++)
      sized &= !clears(body, k) && function->insts[k].op != UW_CALL;
    return sized;
  }
  return false;
}
