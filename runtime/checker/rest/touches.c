/* A place holds a record if the function names a member there, passes it to a
 * function that does, or is told so by its view. Each use of such a place that
 * falls within the record is a touch. */
#include "checker/rest/touches.h"

#include "memory/params.h"
#include "program/operands.h"
#include "supergraph/objects/values.h"

#include <stdlib.h>

/* A record begins `origin` bytes into a place. */
typedef struct typing {
  bool known;
  bool guessed; /* only a callee says so */
  bool embedded;
  bool checked; /* the function tests the pointer for null */
  int64_t origin;
  int64_t end; /* of the part that the place is known to be, or 0 */
} typing;

/* Where a pointer lies in the record: at `start`, or if it is not fixed then
 * anywhere from there, in a part that ends at `end`. */
typedef struct part {
  int64_t start, end;
  bool fixed, whole, is_clear;
} part;

typedef struct lister {
  const uw_scope *scope;
  uw_view *view;
  uw_places *places;
  const uw_body *body;
  uw_view_finder *find;
  void *context;
  int64_t size;
  uint32_t bound;          /* the place of the view's parameter, or 0 */
  UW_VECTOR(typing) types; /* by place */
} lister;

bool uw_is_shared_place(const uw_places *places, uint32_t place) {
  const uw_place *at = &places->all.items[place];
  return at->depth &&
         (at->depth > 1 ||
          uw_kind_of(places->all.items[at->root].base) != UW_REF_LOCAL);
}

bool uw_passes_callback(const uw_body *body, uint32_t call) {
  const uw_inst *inst = &body->function->insts[call];
  for (uint32_t k = 0; k < uw_pair_count(inst); k++) {
    uint32_t entity =
        uw_entity_of(body->unit, uw_argument(body->function, inst, k));
    if (entity != UW_NONE && body->calls->program->entities[entity].is_function)
      return true;
  }
  return false;
}

static void set_type(lister *l, uint32_t place, typing type) {
  while (l->types.count <= place)
    UW_PUSH(l->scope->arena, l->types, (typing){0});
  type.known = true;
  if (place && !l->types.items[place].known)
    l->types.items[place] = type;
}

static typing type_of(const lister *l, uint32_t place) {
  return place < l->types.count ? l->types.items[place] : (typing){0};
}

static void type_by_members(lister *l) {
  const uw_function *function = l->body->function;
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_field *field = uw_field_at(l->body, &function->insts[i]);
    uw_ref pointer = uw_make_ref(UW_REF_INST, i);
    if ((function->insts[i].op == UW_CALL ||
         function->insts[i].op == UW_LOAD) &&
        uw_makes_record(l->scope, (uw_site){l->body->entity, i}))
      set_type(l, uw_place_for(l->places, pointer), (typing){0});
    if (field && field->record == l->scope->record->key)
      set_type(
          l, uw_place_for(l->places, pointer),
          (typing){
              .origin = uw_spot_of(l->places, pointer).first - field->offset,
              .embedded =
                  uw_name_pointer(l->body, pointer, field->record).embedded});
  }
}

static bool takes_record(const lister *l, uint32_t callee, uint32_t param) {
  const uw_reach *reach = uw_reach_of(l->scope, callee);
  return reach && reach->direct & uw_param_bit(param);
}

static void type_by_call(lister *l, uint32_t call, const uw_callees *callees,
                         const uw_reach *reach) {
  for (uint32_t k = 0; k < uw_given_count(l->body, call, callees); k++) {
    if (!(reach->direct & uw_param_bit(k)))
      continue;
    uw_ref given = uw_given(l->body, call, callees, k);
    uw_naming naming = uw_name_pointer(l->body, given, 0);
    set_type(
        l, uw_place_for(l->places, given),
        (typing){.origin = uw_spot_of(l->places, given).first,
                 .guessed = true,
                 .embedded = naming.field && naming.field->size == l->size});
  }
}

static bool has_use(const uw_places *places, uint32_t place, uint32_t kinds) {
  for (uint32_t u = places->all.items[place].first_use; u;
       u = places->uses.items[u].next)
    if (kinds >> places->uses.items[u].kind & 1)
      return true;
  return false;
}

/* A member's address may be chosen only to get at it: `p = a ? &a->x : &y`. */
static bool type_by_choice(lister *l, const uw_place_use *use) {
  uw_naming naming =
      uw_name_pointer(l->body, use->pointer, l->scope->record->key);
  if (!naming.field || naming.indexed || naming.past ||
      naming.field->in_union || l->places->all.items[use->detail].depth ||
      has_use(l->places, use->detail,
              ~(1U << UW_USE_LOAD | 1U << UW_USE_STORE)))
    return false;
  set_type(l, use->detail,
           (typing){.embedded = naming.embedded,
                    .checked = has_use(l->places,
                                       uw_place_for(l->places, use->pointer),
                                       1U << UW_USE_NULL_TEST),
                    .origin = -(int64_t)naming.field->offset,
                    .end = (int64_t)naming.field->offset + naming.field->size});
  return true;
}

/* A pointer has the same type wherever it is kept or chosen. */
static void type_by_flows(lister *l) {
  const uw_places *places = l->places;
  for (uint32_t u = 1; l->types.count && u < 2 * places->uses.count; u++) {
    const uw_place_use *use =
        &places->uses
             .items[u < places->uses.count ? u : u - places->uses.count];
    if (use->kind != UW_USE_FLOW)
      continue;
    uint32_t from = uw_place_for(l->places, use->pointer);
    if ((type_of(l, from).known && type_by_choice(l, use)) ||
        uw_spot_of(places, use->pointer).last)
      continue;
    if (type_of(l, from).known && !type_of(l, from).origin)
      set_type(l, use->detail, type_of(l, from));
    else if (type_of(l, use->detail).known &&
             !uw_name_pointer(l->body, use->pointer, 0).field)
      set_type(l, from, type_of(l, use->detail));
  }
}

static part part_by_name(const uw_naming *naming) {
  const uw_field *field = naming->field;
  return (part){.start = field->offset + (naming->indexed ? 0 : naming->past),
                .end = (int64_t)field->offset + field->size,
                .fixed = !naming->indexed,
                .is_clear = !field->in_union};
}

static bool begins_with(const uw_record *record, uint32_t size) {
  for (uint32_t k = 0; k < record->first_sizes.count; k++)
    if (record->first_sizes.items[k] == size)
      return size < record->size;
  return false;
}

/* A record of another type may be a part. If not, it is what the pointer is in
 * some other case, and its reads do not count. */
static part part_by_offset(const lister *l, uint32_t place, uw_ref pointer) {
  uw_spot spot = uw_spot_of(l->places, pointer);
  int64_t origin = l->types.items[place].origin;
  int64_t end = l->types.items[place].end;
  bool is_part = end && end + origin < l->size;
  part p = {.start = spot.first - origin,
            .end = end ? end : l->size,
            .fixed = uw_is_fixed(spot) ||
                     (!is_part && spot.stride && spot.stride % l->size == 0)};
  uw_naming naming = uw_name_pointer(l->body, pointer, 0);
  if (naming.field && p.fixed)
    p.end = uw_min(p.end, p.start - naming.past + naming.field->size);
  else if (spot.end < UW_FAR && spot.end > spot.first)
    p.end = uw_min(p.end, spot.end - origin);
  if (!p.fixed && p.start < 0)
    p.start = 0;
  p.whole = p.fixed && !naming.field && !is_part &&
            (p.start % l->size == 0 || spot.first <= -UW_FAR);
  p.start = p.whole ? 0 : p.start;
  p.is_clear =
      end &&
      (naming.field ? !naming.field->in_union &&
                          (is_part || begins_with(l->scope->record,
                                                  naming.field->record_size))
                    : is_part);
  return p;
}

static uw_touch begin_touch(const lister *l, uint32_t place,
                            const uw_place_use *use) {
  uw_ref base = l->places->all.items[place].base;
  uw_touch touch = {
      .inst = use->inst,
      .place = place,
      .is_checked = l->types.items[place].checked,
      .base = uw_aim_of(l->body, &l->places->aims, use->pointer).base};
  if (place == l->bound)
    return touch;
  if (l->types.items[place].embedded) {
    touch.owner = UW_OWNER_VARIABLE;
  } else if (uw_kind_of(base) == UW_REF_LOCAL ||
             uw_kind_of(base) == UW_REF_CONSTANT) {
    touch.owner = uw_is_fixed(uw_spot_of(l->places, use->pointer))
                      ? UW_OWNER_VARIABLE
                      : UW_OWNER_ELEMENT;
  } else if (uw_kind_of(base) == UW_REF_PARAM &&
             uw_is_fixed(uw_spot_of(l->places, use->pointer))) {
    touch.owner = UW_OWNER_PARAM;
  } else if (uw_kind_of(base) == UW_REF_INST &&
             uw_is_fresh(l->scope->atlas, l->body, uw_index_of(base))) {
    touch.owner = UW_OWNER_FRESH;
    touch.maker = uw_index_of(base);
  }
  return touch;
}

static void add(lister *l, uw_touch touch, uw_touch_kind kind, const part *p,
                uw_bits within) {
  touch.kind = kind;
  touch.skip = within.low;
  touch.bits = (uw_bits){8 * p->start, 8 * p->end};
  if (p->fixed)
    touch.bits = (uw_bits){8 * p->start + within.low,
                           uw_min(8 * p->start + within.high, 8 * l->size)};
  else if (kind == UW_TOUCH_SET)
    touch.kind = UW_TOUCH_LEND;
  if (touch.bits.low < touch.bits.high)
    UW_PUSH(l->scope->arena, l->view->touches, touch);
}

static uw_bits rest_of(const part *p) {
  return (uw_bits){0, 8 * (p->end - p->start)};
}

static const uw_inst *only_user(lister *l, const uw_inst *inst) {
  const uw_inst *insts = l->body->function->insts;
  uint32_t count = 0;
  const uint32_t *users = uw_users_of(
      l->places, uw_make_ref(UW_REF_INST, (uint32_t)(inst - insts)), &count);
  return count == 1 ? &insts[*users] : NULL;
}

/* A bit-field is read by shifts and a mask. */
static uw_bits loaded_bits(lister *l, const uw_inst *load) {
  const uw_module *module = l->body->unit->module;
  uint64_t mask =
      load->bits < 64 ? (UINT64_C(1) << load->bits) - 1 : UINT64_MAX;
  int64_t shift = 0;
  int64_t k = 0;
  for (const uw_inst *user = only_user(l, load);
       load->bits <= 64 && user && user->op >= UW_AND && user->op <= UW_ASHR &&
       uw_number_of(module, user->b, &k);
       user = only_user(l, user)) {
    if (user->op == UW_AND && shift >= 0) {
      mask &= (uint64_t)k << shift;
    } else if (user->op == UW_SHL && !shift && k > 0 && k < load->bits) {
      mask >>= k;
      shift = -k;
    } else if (user->op >= UW_LSHR && k > 0 && shift + k >= 0 &&
               shift + k < load->bits) {
      shift += k;
      mask &= UINT64_MAX << shift;
    } else {
      break;
    }
  }
  if (load->bits > 64 || !mask)
    return (uw_bits){0, load->bits};
  uw_bits bits = {__builtin_ctzll(mask), 64 - __builtin_clzll(mask)};
  return module->big_endian
             ? (uw_bits){load->bits - bits.high, load->bits - bits.low}
             : bits;
}

/* `copy->size = old->size` only moves the bytes. */
static void add_load(lister *l, uw_touch touch, const part *p) {
  const uw_inst *load = &l->body->function->insts[touch.inst];
  if (load->flags & UW_MOVES_BYTES || p->start >= p->end)
    return;
  const uw_inst *user = only_user(l, load);
  touch.counts =
      p->is_clear && !(user && user->op == UW_STORE && user->key == load->key &&
                       user->b == uw_make_ref(UW_REF_INST, touch.inst));

  add(l, touch, UW_TOUCH_READ, p, loaded_bits(l, load));
}

static void add_action(lister *l, uw_touch touch, const part *p,
                       uint32_t index) {
  const uw_inst *inst = &l->body->function->insts[touch.inst];
  uw_actions actions;
  uw_list_actions(l->body, touch.inst,
                  inst->op == UW_CALL ? uw_callees_of(l->body, touch.inst).model
                                      : NULL,
                  &actions);
  const uw_action *action = &actions.items[index];
  int64_t size = 0;
  uw_bits bits = rest_of(p);
  if (!action->vague && uw_fixed_size(l->body, action, &size))
    bits.high = 8 * uw_min(size + action->offset, l->size);
  touch.counts = p->is_clear;
  touch.argument = action->argument;
  touch.zeroes = action->kind == UW_ACT_FILL &&
                 action->source == uw_make_ref(UW_REF_SMALL, 0);
  if (action->kind == UW_ACT_READ && action->string)
    add(l, touch, UW_TOUCH_READ, p, (uw_bits){0, 8});
  else if (action->kind >= UW_ACT_WRITE && action->kind <= UW_ACT_COPY)
    add(l, touch, UW_TOUCH_SET, p, bits);
  else if (action->kind == UW_ACT_KEEP && !p->whole)
    add(l, touch, UW_TOUCH_LEND, p, rest_of(p));
}

/* Unknown code writes what it is pointed at, unless that is a callback's data.
 * Of the targets of an indirect call, only those that name the record get one.
 */
static void add_call(lister *l, uw_touch touch, const part *p, uint32_t k) {
  const uw_calls *calls = l->body->calls;
  uw_callees callees = uw_callees_of(l->body, touch.inst);
  bool unseen = !callees.count && !callees.model;
  bool by_value = !callees.callback &&
                  uw_argument_word(l->body->function,
                                   &l->body->function->insts[touch.inst], k) &
                      UW_ARG_BYVAL;
  for (uint32_t t = 0; t < callees.count && !by_value; t++) {
    uint32_t callee = uw_callee_number(&callees, t);
    const uw_function *body =
        uw_body_to_run(calls->program, calls->nodes, callee);
    if (!body || k >= body->param_count || !p->fixed) {
      unseen |= !p->whole || !calls->nodes[callee].model;
    } else if (takes_record(l, callee, k) || !p->whole ||
               (callees.count == 1 && !l->types.items[touch.place].guessed)) {
      touch.callee = l->find(l->context, (uw_view){.function = callee,
                                                   .param = k,
                                                   .start = p->start,
                                                   .end = p->end});
      add(l, touch, UW_TOUCH_CALL, p, rest_of(p));
    }
  }
  bool is_data = p->whole && uw_passes_callback(l->body, touch.inst);
  l->view->keeps |= is_data && touch.place == l->bound;
  if (unseen && !by_value && !is_data)
    add(l, touch, UW_TOUCH_SET, p, rest_of(p));
}

static void add_use(lister *l, uint32_t place, const uw_place_use *use) {
  uw_naming naming =
      uw_name_pointer(l->body, use->pointer, l->scope->record->key);
  part p = naming.field ? part_by_name(&naming)
                        : part_by_offset(l, place, use->pointer);
  uw_touch touch = begin_touch(l, place, use);
  const uw_inst *inst = &l->body->function->insts[use->inst];
  touch.is_element = !uw_is_fixed(uw_spot_of(l->places, use->pointer));
  if (p.start < 0 || p.start >= l->size)
    return;
  if (use->kind == UW_USE_LOAD) {
    add_load(l, touch, &p);
  } else if (use->kind == UW_USE_STORE) {
    touch.value = inst->b;
    add(l, touch, UW_TOUCH_SET, &p, uw_stored_bits(l->body, inst));
  } else if (use->kind == UW_USE_ACTION) {
    add_action(l, touch, &p, use->detail);
  } else if (use->kind == UW_USE_CALL) {
    add_call(l, touch, &p, use->detail);
  } else if (use->kind != UW_USE_SOURCE && use->kind != UW_USE_NULL_TEST) {
    l->view->keeps |= place == l->bound && use->kind == UW_USE_FLOW &&
                      uw_is_shared_place(l->places, use->detail);
    if (!p.whole && !(use->kind == UW_USE_FLOW && type_by_choice(l, use)))
      add(l, touch, UW_TOUCH_LEND, &p, rest_of(&p));
  }
}

/* A callee may find an object behind its arguments or a global. */
static void note_call(lister *l, uint32_t call) {
  uw_callees callees = uw_callees_of(l->body, call);
  for (uint32_t t = 0; t < callees.count; t++) {
    const uw_reach *reach =
        uw_reach_of(l->scope, uw_callee_number(&callees, t));
    if (reach && reach->direct)
      type_by_call(l, call, &callees, reach);
    if (reach && (reach->holders || reach->by_global))
      UW_PUSH(l->scope->arena, l->view->touches,
              (uw_touch){.kind = UW_TOUCH_CALL,
                         .inst = call,
                         .callee = l->find(
                             l->context, (uw_view){.function = reach->function,
                                                   .param = UW_NONE})});
  }
}

static int compare_touches(const void *left, const void *right) {
  const uw_touch *a = left;
  const uw_touch *b = right;
  const int64_t keys[][2] = {{a->inst, b->inst},
                             {a->kind, b->kind},
                             {a->callee, b->callee},
                             {a->bits.low, b->bits.low},
                             {a->place, b->place}};
  for (size_t k = 0; k < UW_COUNT(keys); k++)
    if (keys[k][0] != keys[k][1])
      return keys[k][0] < keys[k][1] ? -1 : 1;
  return 0;
}

void uw_fill_view(const uw_scope *scope, uw_view *view, uw_view_finder *find,
                  void *context) {
  uw_places *places = view->places = uw_places_in(scope->atlas, view->function);
  lister l = {.scope = scope,
              .view = view,
              .places = places,
              .body = &places->body,
              .find = find,
              .context = context,
              .size = scope->record->size};
  if (view->param != UW_NONE) {
    l.bound = uw_place_for(places, uw_make_ref(UW_REF_PARAM, view->param));
    set_type(&l, l.bound, (typing){.origin = -view->start, .end = view->end});
  }
  const uw_reach *reach = uw_reach_of(scope, view->function);
  if (reach) {
    if (reach->names_it)
      type_by_members(&l);
    for (uint32_t k = 0; k < places->calls.count; k++)
      note_call(&l, places->calls.items[k]);
    type_by_flows(&l);
  }
  for (uint32_t p = 1; p < l.types.count; p++) {
    if (!l.types.items[p].known)
      continue;
    l.types.items[p].checked |= has_use(places, p, 1U << UW_USE_NULL_TEST);
    for (uint32_t u = places->all.items[p].first_use; u;
         u = places->uses.items[u].next)
      add_use(&l, p, &places->uses.items[u]);
  }
  if (view->touches.count)
    qsort(view->touches.items, view->touches.count, sizeof(uw_touch),
          compare_touches);
}
