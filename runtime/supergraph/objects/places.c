#include "supergraph/objects/places.h"

#include "program/operands.h"

enum { SMALL_MASK = 4096 };

/* Keys of the index: a base's ref, a global's entity, or a parent and a step.
 */
#define GLOBAL_KEY (UINT64_C(1) << 63)
#define ROOT_KEY (UINT64_C(1) << 62)

static uint32_t add_place(uw_places *p, uint64_t key, uw_place place) {
  uint32_t id = uw_map_get(&p->index, key);
  if (id)
    return id;
  id = *uw_map_slot(p->arena, &p->index, key) = p->all.count;
  place.root = place.parent ? p->all.items[place.parent].root : id;
  if (place.parent) {
    place.depth = p->all.items[place.parent].depth + 1;
    place.sibling = p->all.items[place.parent].first_child;
    p->all.items[place.parent].first_child = id;
  }
  UW_PUSH(p->arena, p->all, place);
  return id;
}

uint32_t uw_global_place(uw_places *p, uint32_t entity) {
  return add_place(p, GLOBAL_KEY | entity,
                   (uw_place){.base = uw_make_ref(UW_REF_CONSTANT, entity)});
}

uint32_t uw_global_of(const uw_places *p, uint32_t place) {
  uw_ref base = p->all.items[place].base;
  return uw_kind_of(base) == UW_REF_CONSTANT ? uw_index_of(base) : UW_NONE;
}

uint32_t uw_place_for(uw_places *p, uw_ref pointer) {
  uw_ref base = uw_aim_of(&p->body, &p->aims, pointer).base;
  if (uw_kind_of(base) == UW_REF_CONSTANT) {
    uint32_t entity = uw_entity_of(p->body.unit, base);
    const uw_entity *named = &p->body.calls->program->entities[entity];
    return named->is_function || (named->global && named->global->text)
               ? 0
               : uw_global_place(p, entity);
  }
  return base ? add_place(p, ROOT_KEY | base, (uw_place){.base = base}) : 0;
}

static uint32_t child_of(uw_places *p, uint32_t parent, int32_t step) {
  return parent ? add_place(p, (uint64_t)parent << 32 | (uint32_t)step,
                            (uw_place){.parent = parent, .step = step})
                : 0;
}

/* The place that the pointer stored at `holder` points at. */
static uint32_t held_by(uw_places *p, uw_ref holder) {
  return child_of(p, uw_place_for(p, holder),
                  uw_step_at(uw_spot_of(p, holder)));
}

static uint32_t reached_by(uw_places *p, const uw_action *action) {
  int32_t step = uw_step_at(uw_spot_of(p, action->address));
  uint32_t place =
      child_of(p, uw_place_for(p, action->address),
               step == UW_ANY_STEP ? step : step + action->steps[0]);
  return action->indirect > 1 ? child_of(p, place, action->steps[1]) : place;
}

static void add_use(uw_places *p, uint32_t place, uw_place_use use) {
  if (!place)
    return;
  use.next = p->all.items[place].first_use;
  p->all.items[place].first_use = p->uses.count;
  UW_PUSH(p->arena, p->uses, use);
}

static void note(uw_places *p, uw_ref pointer, uw_use_kind kind, uint32_t inst,
                 uint32_t detail) {
  add_use(p, uw_place_for(p, pointer),
          (uw_place_use){kind, inst, detail, 0, pointer});
}

static bool is_pointer_wide(const uw_places *p, unsigned bits) {
  return bits == 8U * p->body.unit->module->pointer_size;
}

/* Whether the operand could be an address, as far as a glance tells. */
static bool may_point(const uw_places *p, uw_ref ref) {
  const uw_function *function = p->body.function;
  const uw_inst *inst = uw_definition(function, ref);
  if (uw_kind_of(ref) == UW_REF_PARAM)
    return is_pointer_wide(p, function->params[uw_index_of(ref)].bits);
  return uw_kind_of(ref) == UW_REF_LOCAL ||
         (inst && is_pointer_wide(p, inst->bits) &&
          (inst->op <= UW_INDEX || inst->op >= UW_SELECT));
}

static void note_flow(uw_places *p, uw_ref pointer, uint32_t inst,
                      uint32_t to) {
  if (to && uw_aim_of(&p->body, &p->aims, pointer).base)
    p->all.items[to].sources++;
  if (may_point(p, pointer))
    note(p, pointer, to ? UW_USE_FLOW : UW_USE_LOST, inst, to);
}

static void note_actions(uw_places *p, uint32_t inst, const uw_model *model) {
  uw_actions actions;
  uw_list_actions(&p->body, inst, model, &actions);
  for (uint32_t k = 0; k < actions.count; k++) {
    const uw_action *action = &actions.items[k];
    if (action->indirect)
      add_use(p, reached_by(p, action),
              (uw_place_use){UW_USE_ACTION, inst, k, 0, UW_REF_UNKNOWN});
    else
      note(p, action->address, UW_USE_ACTION, inst, k);
    if (action->kind == UW_ACT_COPY || action->kind == UW_ACT_RESIZE)
      note(p, action->source, UW_USE_SOURCE, inst, k);
  }
}

static void note_call(uw_places *p, uint32_t inst) {
  uw_callees callees = uw_callees_of(&p->body, inst);
  note_actions(p, inst, callees.model);
  if (callees.model && !callees.callback)
    return;
  UW_PUSH(p->arena, p->calls, inst);
  for (uint32_t k = 0; k < uw_given_count(&p->body, inst, &callees); k++) {
    uw_ref given = uw_given(&p->body, inst, &callees, k);
    if (may_point(p, given) || uw_kind_of(given) == UW_REF_CONSTANT)
      note(p, given, UW_USE_CALL, inst, k);
  }
}

/* Looks through the casts and negations that `unlikely(!p)` adds. */
static void note_branch(uw_places *p, uint32_t index) {
  const uw_function *function = p->body.function;
  const uw_inst *branch = &function->insts[index];
  bool if_zero = false;
  for (const uw_inst *test = uw_definition(function, branch->a); test;
       test = uw_definition(function, test->a)) {
    bool compares = (test->op == UW_EQ || test->op == UW_NE) &&
                    test->b == uw_make_ref(UW_REF_SMALL, 0);
    bool negates = test->op == UW_XOR && test->bits == 1 &&
                   test->b == uw_make_ref(UW_REF_SMALL, 1);
    if (!compares && !negates && test->op != UW_ZEXT && test->op != UW_SEXT)
      return;
    if_zero ^= negates || test->op == UW_EQ;
    if (compares && may_point(p, test->a)) {
      note(p, test->a, UW_USE_NULL_TEST, index,
           function->lists[branch->list + !if_zero]);
      return;
    }
  }
}

/* A distance, a comparison or a test of alignment gives no pointer. */
static void note_arithmetic(uw_places *p, uint32_t index) {
  const uw_inst *inst = &p->body.function->insts[index];
  int64_t number = 0;
  bool by_number = uw_number_of(p->body.unit->module, inst->b, &number);
  if ((inst->op == UW_SUB && !by_number) ||
      (inst->op == UW_AND && by_number && number >= 0 && number < SMALL_MASK))
    return;
  if (may_point(p, inst->a))
    note(p, inst->a, UW_USE_LOST, index, 0);
  if (may_point(p, inst->b))
    note(p, inst->b, UW_USE_LOST, index, 0);
}

static void note_choice(uw_places *p, uint32_t index) {
  const uw_inst *inst = &p->body.function->insts[index];
  uw_ref self = uw_make_ref(UW_REF_INST, index);
  if (!is_pointer_wide(p, inst->bits) ||
      uw_aim_of(&p->body, &p->aims, self).base != self)
    return;
  uw_ref last = UW_REF_UNKNOWN;
  for (uint32_t k = inst->op == UW_SELECT; k < uw_operand_count(inst); k++) {
    uw_ref operand = uw_operand(p->body.function, inst, k);
    if (operand != last)
      note_flow(p, operand, index, uw_place_for(p, self));
    last = operand;
  }
}

/* After `copy = *original; copy.out = &x;`, `out` has two sources. A constant
 * initializer brings no pointer that matters. */
static void note_copied_pointers(uw_places *p, const uw_inst *copy) {
  if (uw_kind_of(uw_address_base(p->body.function, copy->b)) == UW_REF_CONSTANT)
    return;
  uint32_t holder = uw_place_for(p, copy->a);
  for (uint32_t child = holder ? p->all.items[holder].first_child : 0; child;
       child = p->all.items[child].sibling)
    p->all.items[child].sources += p->all.items[child].sources > 0;
}

static void note_inst(uw_places *p, uint32_t i) {
  const uw_inst *inst = &p->body.function->insts[i];
  bool wide = is_pointer_wide(p, inst->bits);
  if (inst->op == UW_LOAD) {
    note(p, inst->a, UW_USE_LOAD, i, 0);
    uint32_t held = wide ? held_by(p, inst->a) : 0;
    if (held) {
      *uw_map_slot(p->arena, &p->index,
                   ROOT_KEY | uw_make_ref(UW_REF_INST, i)) = held;
      p->all.items[held].loaded = true;
    }
  } else if (inst->op == UW_STORE) {
    note(p, inst->a, UW_USE_STORE, i, 0);
    if (wide && !(inst->flags & UW_FLOATING))
      note_flow(p, inst->b, i, held_by(p, inst->a));
  } else if (inst->op >= UW_COPY && inst->op <= UW_ALLOCA) {
    note_actions(p, i, NULL);
  } else if (inst->op == UW_CALL) {
    note_call(p, i);
  } else if (inst->op == UW_BRANCH) {
    note_branch(p, i);
  } else if (inst->op == UW_RETURN && may_point(p, inst->a)) {
    note(p, inst->a, UW_USE_RETURN, i, 0);
  } else if (inst->op == UW_ADD || inst->op == UW_SUB ||
             (inst->op >= UW_AND && inst->op <= UW_XOR) ||
             inst->op == UW_INSERT) {
    note_arithmetic(p, i);
  }
}

uw_places *uw_find_places(uw_arena *arena, uw_body body,
                          const uw_shape *shape) {
  uw_places *p = UW_NEW(arena, uw_places, 1);
  *p = (uw_places){.arena = arena, .body = body, .shape = shape};
  UW_PUSH(arena, p->all, (uw_place){0});
  UW_PUSH(arena, p->uses, (uw_place_use){0});
  uw_find_aims(arena, &body, &p->aims);
  const uw_inst *insts = body.function->insts;
  for (uint32_t i = 0; i < body.function->inst_count; i++)
    note_inst(p, i);
  for (uint32_t i = 0; i < body.function->inst_count; i++)
    if (insts[i].op == UW_COPY)
      note_copied_pointers(p, &insts[i]);
  /* An operand of a phi may come later, and must have its place by now. */
  for (uint32_t i = 0; i < body.function->inst_count; i++)
    if (insts[i].op == UW_PHI || insts[i].op == UW_SELECT)
      note_choice(p, i);
  return p;
}

static uint32_t value_number(const uw_function *function, uw_ref ref) {
  if (uw_kind_of(ref) == UW_REF_PARAM)
    return function->inst_count + uw_index_of(ref);
  return uw_kind_of(ref) == UW_REF_INST ? uw_index_of(ref) : UW_NONE;
}

/* Counts the users into `first_user` or, once there is room, lists them. */
static void visit_users(uw_places *p, uint32_t *latest) {
  const uw_function *function = p->body.function;
  uint32_t mark = p->users ? function->inst_count + 1 : 1;
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
      uint32_t value = value_number(function, uw_operand(function, inst, k));
      if (value == UW_NONE || latest[value] == i + mark)
        continue;
      latest[value] = i + mark;
      if (p->users)
        p->users[p->first_user[value + 1]++] = i;
      else
        p->first_user[value + 2]++;
    }
  }
}

const uint32_t *uw_users_of(uw_places *p, uw_ref value, uint32_t *count) {
  const uw_function *function = p->body.function;
  if (!p->users) {
    uint32_t values = function->inst_count + function->param_count;
    uint32_t *latest = UW_NEW(p->arena, uint32_t, values);
    p->first_user = UW_NEW(p->arena, uint32_t, values + 2);
    visit_users(p, latest);
    for (uint32_t v = 0; v < values; v++)
      p->first_user[v + 2] += p->first_user[v + 1];
    p->users = UW_NEW(p->arena, uint32_t, p->first_user[values + 1] + 1);
    visit_users(p, latest);
  }
  const uint32_t *first = &p->first_user[value_number(function, value)];
  *count = first[1] - first[0];
  return p->users + first[0];
}
