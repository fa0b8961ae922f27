/* Masks, shifts and casts move bits along exactly, which is how bit-fields and
 * coerced structs work. A phi makes a new value object. Other arithmetic uses
 * the bits, except in optimized code, where it may have been hoisted from under
 * its guard. */
#include "supergraph/objects/values.h"

#include "program/operands.h"

/* Bits `low` to `high` of the first value, which `value` has `shift` bits
 * further on. */
typedef struct view {
  uw_ref value;
  int64_t low, high, shift;
  uint32_t read;
  uint32_t user; /* for a view that has come to an end */
} view;

typedef struct follower {
  uw_track_draft *d;
  const uw_function *function;
  bool big_endian;
  const uw_inst *load; /* if the first value is one */
  bool in_bulk;        /* it may be part of a loop that copies an object */
  UW_VECTOR(view) work, ends;
  uw_map seen;
} follower;

static unsigned width_of(const uw_function *function, uw_ref value) {
  uint32_t index = uw_index_of(value);
  return uw_kind_of(value) == UW_REF_INST ? function->insts[index].bits
                                          : function->params[index].bits;
}

/* Goes on with the bits of the view that lie from `low` to `high` in the
 * user's result, once they are moved by `by`. */
static void pass(follower *f, view v, uint32_t user, int64_t by, int64_t low,
                 int64_t high) {
  v.value = uw_make_ref(UW_REF_INST, user);
  v.shift += by;
  v.low = uw_max(v.low, low - v.shift);
  v.high = uw_min(v.high, high - v.shift);
  uint64_t key = uw_mix(uw_mix(user, (uint64_t)v.low), (uint64_t)v.high);
  if (v.low < v.high && !(*uw_map_slot(f->d->arena, &f->seen, key))++)
    UW_PUSH(f->d->arena, f->work, v);
}

static bool has_bit(bool big_endian, uint64_t mask, unsigned bits, int64_t at) {
  return mask >> (big_endian ? bits - 1 - at : at) & 1;
}

/* One run of bits goes on as it is. Of several, the first and the last do. */
static void pass_masked(follower *f, view v, uint32_t user, uint64_t mask) {
  unsigned bits = f->function->insts[user].bits;
  uw_bits last = {0};
  bool first = true;
  for (int64_t at = 0; at < bits; at++) {
    if (!has_bit(f->big_endian, mask, bits, at))
      continue;
    for (last.low = at; at < bits && has_bit(f->big_endian, mask, bits, at);)
      at++;
    last.high = at;
    if (first)
      pass(f, v, user, 0, last.low, last.high);
    first = false;
  }
  pass(f, v, user, 0, last.low, last.high);
}

static bool pass_parts(follower *f, view v, uint32_t user) {
  const uw_inst *inst = &f->function->insts[user];
  int64_t width = 0;
  if (inst->op == UW_EXTRACT) {
    pass(f, v, user, -(int64_t)inst->key, 0, inst->bits);
  } else if (inst->b == v.value) {
    pass(f, v, user, inst->key, 0, inst->bits);
  } else {
    uw_number_of(f->d->body->unit->module, inst->c, &width);
    pass(f, v, user, 0, 0, inst->key);
    pass(f, v, user, 0, inst->key + width, inst->bits);
  }
  return true;
}

static bool is_only_loaded(uw_places *places, uw_ref local) {
  uint32_t place = uw_place_for(places, local);
  uint32_t u = place ? places->all.items[place].first_use : 0;
  while (u && places->uses.items[u].kind == UW_USE_LOAD)
    u = places->uses.items[u].next;
  return place && !u;
}

static bool is_wholly_unset(const follower *f, uw_ref value) {
  const uw_inst *read = uw_definition(f->function, value);
  if (read && read->op == UW_LOAD && uw_kind_of(read->a) == UW_REF_LOCAL)
    return is_only_loaded(f->d->places, read->a);
  return read && read->op == UW_READ &&
         uw_definition(f->function, read->a)->op == UW_UNSET;
}

/* Returns whether the user only moves the bits, or drops them. */
static bool pass_through(follower *f, view v, uint32_t user) {
  const uw_inst *inst = &f->function->insts[user];
  int64_t from = width_of(f->function, v.value);
  int64_t k = 0;
  bool by_number = !uw_has_list(inst) &&
                   uw_number_of(f->d->body->unit->module,
                                inst->a == v.value ? inst->b : inst->a, &k);
  if (inst->op == UW_EXTRACT || inst->op == UW_INSERT)
    return pass_parts(f, v, user);
  if (inst->op == UW_READ && v.read == UW_NONE)
    v.read = user;
  if (inst->op == UW_READ || uw_is_cast(inst->op)) {
    pass(f, v, user, f->big_endian ? inst->bits - from : 0, 0, inst->bits);
  } else if (from > 64 && inst->op >= UW_AND && inst->op <= UW_OPAQUE &&
             !uw_is_comparison(inst->op) && from % 64 == 0 &&
             !is_wholly_unset(f, v.value)) {
    /* Programs work on a whole vector for the sake of a part. */
  } else if ((inst->op == UW_AND || inst->op == UW_OR) && by_number) {
    pass_masked(f, v, user, inst->op == UW_AND ? (uint64_t)k : ~(uint64_t)k);
  } else if (inst->op >= UW_SHL && inst->op <= UW_ASHR && by_number &&
             inst->a == v.value && k >= 0 && k < inst->bits) {
    pass(f, v, user, (inst->op == UW_SHL) != f->big_endian ? k : -k, 0,
         inst->bits);
  } else if ((inst->op >= UW_AND && inst->op <= UW_XOR) ||
             (f->function->flags & UW_OPTIMIZED && inst->op >= UW_OFFSET &&
              inst->op <= UW_OPAQUE)) {
    pass(f, v, user, 0, 0, inst->bits);
  } else {
    return false;
  }
  return true;
}

static void find_ends(follower *f, uw_ref value, uint32_t read) {
  UW_PUSH(f->d->arena, f->work,
          (view){value, 0, width_of(f->function, value), 0, read, 0});
  while (f->work.count) {
    view v = UW_POP(f->work);
    uint32_t count = 0;
    const uint32_t *users = uw_users_of(f->d->places, v.value, &count);
    for (uint32_t u = 0; u < count; u++) {
      v.user = users[u];
      if (!pass_through(f, v, v.user))
        UW_PUSH(f->d->arena, f->ends, v);
    }
  }
}

static bool is_variable(const follower *f, uw_ref address) {
  return uw_kind_of(address) == UW_REF_LOCAL &&
         f->function->locals[uw_index_of(address)].flags & UW_LOCAL_SCALAR;
}

/* Whether storing the bits only carries them along. */
static bool is_copy(const follower *f, const view *v, const uw_inst *store) {
  const uw_inst *load = f->load;
  if (v->read == UW_NONE || is_variable(f, store->a) ||
      f->function->flags & UW_OPTIMIZED)
    return true;
  if (!load || is_variable(f, load->a))
    return false;
  uw_ref base = uw_aim_of(f->d->body, &f->d->places->aims, store->a).base;
  if (f->in_bulk)
    return load->bits == store->bits;
  return uw_kind_of(base) == UW_REF_LOCAL ||
         (uw_kind_of(base) == UW_REF_PARAM && load->key &&
          load->key == store->key) ||
         (uw_kind_of(base) == UW_REF_INST &&
          uw_is_fresh(f->d->atlas, f->d->body, uw_index_of(base)));
}

/* A small struct or union may be passed as a pointer, which only moves it. */
static bool is_scalar_argument(const follower *f, const view *v) {
  const uw_inst *call = &f->function->insts[v->user];
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (uw_argument(f->function, call, k) == v->value &&
        uw_argument_word(f->function, call, k) &
            (UW_ARG_SCALAR | (v->read == UW_NONE ? 0 : UW_ARG_POINTER)))
      return true;
  return call->a == v->value;
}

static bool is_use(const follower *f, const view *v) {
  const uw_inst *user = &f->function->insts[v->user];
  switch (user->op) {
  case UW_PHI:
    return false;
  case UW_SELECT:
    return user->a == v->value;
  case UW_STORE:
    return user->a == v->value || !is_copy(f, v, user);
  case UW_CALL:
    return is_scalar_argument(f, v);
  case UW_RETURN:
    return !(f->function->flags & UW_RETURNS_AGGREGATE);
  default:
    return true;
  }
}

static void pass_to_call(follower *f, const view *v, uw_access from) {
  const uw_inst *call = &f->function->insts[v->user];
  from.skip = -v->shift;
  for (uint32_t k = 0; k < uw_pair_count(call); k++) {
    uw_track_draft *d = f->d;
    uint32_t *first = uw_map_slot(d->arena, &d->passed_at, v->user);
    uint32_t known = *first;
    while (known && (d->passed.items[known - 1].argument != k ||
                     d->passed.items[known - 1].from.object != from.object ||
                     d->passed.items[known - 1].from.low != from.low))
      known = d->passed.items[known - 1].next;
    if (known || uw_argument(f->function, call, k) != v->value)
      continue;
    UW_PUSH(d->arena, d->passed, (uw_passed_value){k, *first, from});
    *first = d->passed.count;
    uw_queue_call(d, v->user);
  }
}

static uint32_t result_object(uw_track_draft *d, unsigned bits) {
  if (!d->track->result)
    d->track->result = uw_add_object(
        d, (uw_object){.kind = UW_OBJECT_VALUE, .size = (bits + 7) / 8});
  return d->track->result;
}

static void add_move(follower *f, const view *v, const uw_access *from) {
  uw_track_draft *d = f->d;
  const uw_inst *user = &f->function->insts[v->user];
  uw_event event =
      uw_event_on(UW_EVENT_COPY, v->user,
                  uw_bits_in(0, v->low + v->shift, v->high + v->shift));
  event.read = v->read;
  if (user->op == UW_RETURN) {
    event.at.object = result_object(d, user->bits);
  } else if (user->op != UW_STORE) {
    event.at.object =
        uw_value_object(d, uw_make_ref(UW_REF_INST, v->user), user->bits);
    event.chosen = v->value;
    if (user->op == UW_PHI)
      event.inst = f->function->blocks[d->places->shape->block_of[v->user]];
  } else if (!uw_destination(d, user->a, event.at.skip, event.at.bits,
                             &event.at)) {
    return;
  }
  uw_add_copy(d, event, from);
}

static void add_end(follower *f, const view *v, uint32_t object) {
  uw_access from = uw_bits_in(object, v->low, v->high);
  if (is_use(f, v)) {
    uw_event event = uw_event_on(UW_EVENT_READ, v->user, from);
    event.read = v->read;
    event.certain = true;
    uw_add_event(f->d, event);
  } else if (f->function->insts[v->user].op == UW_CALL) {
    pass_to_call(f, v, from);
  } else {
    add_move(f, v, &from);
  }
}

static follower begin(uw_track_draft *d) {
  return (follower){.d = d,
                    .function = d->body->function,
                    .big_endian = d->body->unit->module->big_endian};
}

void uw_follow_value(uw_track_draft *d, uint32_t object) {
  follower f = begin(d);
  uw_ref value = d->track->objects.items[object].home;
  if (uw_kind_of(value) == UW_REF_INST &&
      f.function->insts[uw_index_of(value)].op == UW_LOAD)
    return;
  find_ends(&f, value, UW_NONE);
  for (const view *v = f.ends.items; v < f.ends.items + f.ends.count; v++)
    add_end(&f, v, object);
}

/* The `and` that clears a bit-field in its unit, or NULL. */
static const uw_inst *clearing(const uw_body *body, uw_ref value) {
  const uw_inst *inst = uw_definition(body->function, value);
  if (inst && inst->op == UW_OR)
    inst = uw_definition(body->function, inst->a);
  const uw_inst *load = inst && inst->op == UW_AND && inst->bits <= 64
                            ? uw_definition(body->function, inst->a)
                            : NULL;
  return load && load->op == UW_LOAD && load->flags & UW_MOVES_BYTES ? inst
                                                                     : NULL;
}

uw_bits uw_stored_bits(const uw_body *body, const uw_inst *store) {
  const uw_inst *mask = clearing(body, store->b);
  uw_bits bits = {0, (store->bits + 7) / 8 * 8};
  int64_t kept = 0;
  if (!mask || uw_definition(body->function, mask->a)->a != store->a ||
      !uw_number_of(body->unit->module, mask->b, &kept))
    return bits;
  bool big_endian = body->unit->module->big_endian;
  while (bits.low + 1 < bits.high &&
         has_bit(big_endian, (uint64_t)kept, store->bits, bits.low))
    bits.low++;
  while (bits.low + 1 < bits.high &&
         has_bit(big_endian, (uint64_t)kept, store->bits, bits.high - 1))
    bits.high--;
  return bits;
}

static bool is_written_back(const follower *f, const view *v) {
  const uw_inst *user = &f->function->insts[v->user];
  return user->op == UW_STORE && user->a == f->load->a && !v->shift &&
         clearing(f->d->body, user->b);
}

static bool is_used_at_once(const follower *f, const view *v, uint32_t load) {
  const uint32_t *block_of = f->d->places->shape->block_of;
  return block_of[v->user] == block_of[load] && is_use(f, v);
}

void uw_follow_load(uw_track_draft *d, uint32_t load, uw_access from,
                    uw_spot spot) {
  follower f = begin(d);
  f.load = &f.function->insts[load];
  f.in_bulk = !from.fixed || f.load->bits == 8;
  uw_ref value = uw_make_ref(UW_REF_INST, load);
  find_ends(&f, value, f.load->flags & UW_MOVES_BYTES ? UW_NONE : load);
  uw_bits used = {0};
  for (const view *v = f.ends.items; v < f.ends.items + f.ends.count; v++) {
    if (!is_used_at_once(&f, v, load) ||
        (used.low <= v->low && v->high <= used.high))
      continue;
    used = (uw_bits){v->low, v->high};
    uw_event event = uw_event_on(UW_EVENT_READ, load, from);
    uw_set_extent(&event.at, spot, v->low, v->high - v->low);
    event.read = load;
    event.certain = from.fixed && from.sure;
    uw_add_event(d, event);
  }
  uint32_t object = UW_NONE;
  for (const view *v = f.ends.items; v < f.ends.items + f.ends.count; v++) {
    if (is_used_at_once(&f, v, load) || is_written_back(&f, v) ||
        (used.low <= v->low && v->high <= used.high))
      continue;
    object = uw_value_object(d, value, f.load->bits);
    add_end(&f, v, object);
  }
  if (object == UW_NONE)
    return;
  uw_set_extent(&from, spot, 0, f.load->bits);
  uw_add_copy(
      d, uw_event_on(UW_EVENT_COPY, load, uw_bits_in(object, 0, f.load->bits)),
      &from);
}
