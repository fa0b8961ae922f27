/* Pointers with different bases are taken to be apart, unless one is to a local
 * whose address is held. Within one object, offsets are compared, by cases if
 * need be. */
#include "checker/stores.h"

#include "program/operands.h"

enum { MOST_DECISIONS = 32 };

/* What some memory held before the write, and what that takes. */
typedef struct decision {
  uw_term_id memory, value;
  uw_term_id distance; /* in `range`, if not 0 */
  uw_range range;
  uw_term_id slack; /* not negative, if not 0 */
} decision;

typedef struct writer {
  uw_walk *w;
  const uw_write *write;
  uw_term_id base, peeked_base, peeked;
  uint32_t count;
  decision decisions[MOST_DECISIONS];
} writer;

uint32_t uw_local_at(const uw_walk *w, uw_term_id address) {
  uw_term base = uw_get(w, uw_object_in(w->terms, address));
  return base.op == UW_TERM_LOCAL ? (uint32_t)base.k : UW_NONE;
}

void uw_visit_memory(const uw_terms *terms, uw_term_id id,
                     uw_memory_visitor *visit, void *context) {
  uw_term term = uw_term_at(terms, id);
  if (!(term.kinds & UW_KIND(UW_TERM_MEMORY)))
    return;
  uw_visit_memory(terms, term.a, visit, context);
  uw_visit_memory(terms, term.b, visit, context);
  if (term.op == UW_TERM_MEMORY)
    visit(context, id);
}

typedef struct classes {
  const uw_walk *w;
  uint64_t bits;
} classes;

static void add_class(void *context, uw_term_id memory) {
  classes *c = context;
  uw_term term = uw_get(c->w, memory);
  uint32_t local = uw_local_at(c->w, term.a);
  c->bits |= uw_memory_class(c->w->outline, local, term.key);
  if (local == UW_NONE || c->w->outline->held[local])
    c->bits |= term.key ? UW_WRITTEN_BY_CALLS : UINT64_MAX << 32 | 3;
}

uint64_t uw_named_memory(uw_walk *w) {
  classes c = {w, 0};
  for (uint32_t i = 0; i < w->set.count; i++)
    uw_visit_memory(w->terms, w->set.items[i].term, add_class, &c);
  return c.bits;
}

static uw_term_id unknown(const writer *r, uw_term_id memory) {
  return uw_unknown_for(r->w->terms, memory, r->write->source);
}

/* What lies `distance` bytes into the write, all within it. */
static uw_term_id written(const writer *r, uw_term_id memory,
                          uw_term_id distance) {
  uw_terms *terms = r->w->terms;
  const uw_write *write = r->write;
  uw_term cell = uw_get(r->w, memory);
  int64_t number = 0;
  uw_term_id value = 0;
  if (write->kind == UW_WRITES_COPY)
    value = uw_memory(terms, uw_add_scaled(terms, write->value, 1, distance),
                      cell.bits, cell.key);
  else if (write->kind == UW_WRITES_BYTES &&
           uw_is_number(terms, write->value, &number))
    value = uw_numeral(
        terms,
        uw_wrap((uint8_t)number * UINT64_C(0x0101010101010101), cell.bits));
  else if (write->kind == UW_WRITES_VALUE && cell.bits == write->bits)
    value = write->value;
  else if (write->kind == UW_WRITES_VALUE &&
           uw_is_number(terms, distance, &number))
    value = uw_part(terms, write->value, write->bits, number, cell.bits);
  return value ? value : unknown(r, memory);
}

/* How far a write with no size reaches. Other people's memory has no known end,
 * so a pointer into it covers only what a member is sure to have. */
static int64_t room_for(const writer *r) {
  const uw_function *function = r->w->function;
  bool moved = false;
  for (const uw_inst *inst = uw_definition(function, r->write->pointer);
       inst && (inst->op == UW_OFFSET || inst->op == UW_INDEX);
       inst = uw_definition(function, inst->a)) {
    if (inst->op == UW_OFFSET && inst->key)
      return inst->key;
    moved = true;
  }
  return moved && !uw_is_address(uw_get(r->w, r->base).op) ? 1 : UW_FAR;
}

static bool is_held(const uw_walk *w, uw_term_id address) {
  uint32_t local = uw_local_at(w, address);
  return local != UW_NONE && w->outline->held[local];
}

static bool is_loose(const uw_walk *w, uw_term_id address) {
  return !uw_object_in(w->terms, address) &&
         uw_get(w, address).kinds &
             (UW_KIND(UW_TERM_VALUE) | UW_KIND(UW_TERM_MEMORY));
}

/* The object that a track follows may have more names than one. */
static bool is_on_track(const uw_walk *w, uint32_t inst) {
  return w->track && uw_event_at(w->track, inst);
}

/* The distance from the write to the memory, or 0 if they are apart. */
static uw_term_id distance_to(const writer *r, uw_term cell) {
  uw_walk *w = r->w;
  const uw_write *write = r->write;
  if (r->base && uw_factor_of(w->terms, cell.a, r->base) == 1)
    return uw_minus(w->terms, cell.a, write->address);
  if (r->peeked_base && uw_factor_of(w->terms, cell.a, r->peeked_base) == 1)
    return uw_minus(w->terms, cell.a, r->peeked);
  if (cell.key == write->key && cell.bits == write->bits &&
      ((cell.key && is_loose(w, cell.a) && is_on_track(w, write->inst)) ||
       (is_held(w, cell.a) && is_loose(w, write->address)) ||
       (is_held(w, write->address) && is_loose(w, cell.a))))
    return uw_minus(w->terms, cell.a, write->address);
  return 0;
}

static void decide_by_cases(const writer *r, decision *d, uw_term_id distance,
                            int64_t bytes) {
  uw_walk *w = r->w;
  uw_term_id size = r->write->size;
  int64_t known = 0;
  uw_term cell = uw_get(w, d->memory);
  if ((cell.key && r->write->key && cell.key != r->write->key) ||
      (uw_is_number(w->terms, size, &known) &&
       uw_within(w->terms, distance, 1 - bytes, known - 1) ==
           uw_numeral(w->terms, 0)))
    return;
  bool fixed = uw_is_number(w->terms, size, &known);
  uint32_t way = uw_choose(w, fixed || uw_get(w, distance).low >= 0 ? 2 : 3);
  d->distance = distance;
  if (way == 1) {
    d->value = written(r, d->memory, distance);
    uw_range_set(&d->range, 0, fixed ? uw_max(known - bytes, 0) : INT64_MAX);
    d->slack =
        fixed ? 0
              : uw_plus(w->terms, uw_minus(w->terms, size, distance), -bytes);
  } else if (fixed || way == 2) {
    uw_range_set(&d->range, 1 - bytes, fixed ? known - 1 : INT64_MAX);
    uw_range_complement(&d->range);
  } else {
    d->distance = 0;
    d->slack = uw_minus(w->terms, distance, size);
  }
}

static void decide(const writer *r, decision *d) {
  uw_walk *w = r->w;
  uw_term cell = uw_get(w, d->memory);
  uw_term_id distance = distance_to(r, cell);
  int64_t bytes = (cell.bits + 7) / 8;
  int64_t size = 0;
  int64_t at = 0;
  if (!distance)
    return;
  bool fixed = uw_is_number(w->terms, distance, &at);
  if (!r->write->size) {
    if (!fixed || (at + bytes > 0 && at < room_for(r)))
      d->value = r->write->kind == UW_WRITES_BYTES
                     ? written(r, d->memory, distance)
                     : unknown(r, d->memory);
  } else if (fixed && uw_is_number(w->terms, r->write->size, &size)) {
    if (at >= 0 && at + bytes <= size)
      d->value = written(r, d->memory, distance);
    else if (at + bytes > 0 && at < size)
      d->value = unknown(r, d->memory);
  } else if (!fixed || (at >= 0 && at < room_for(r))) {
    decide_by_cases(r, d, distance, bytes);
  }
}

static uw_term_id replace(void *context, uw_term_id memory) {
  writer *r = context;
  for (uint32_t i = 0; i < r->count; i++)
    if (r->decisions[i].memory == memory)
      return r->decisions[i].value;
  if (r->count == MOST_DECISIONS)
    return unknown(r, memory);
  decision *d = &r->decisions[r->count];
  d->memory = d->value = memory;
  d->distance = d->slack = 0;
  decide(r, d);
  r->count += d->value != memory || d->distance || d->slack;
  return d->value;
}

/* Whether some call comes only after the instruction. A store on one side of a
 * branch is what a later test looks for, not what a callee is to change. */
static bool leads_to_call(const uw_walk *w, uint32_t inst) {
  const uw_shape *shape = w->outline->shape;
  for (uint32_t i = inst + 1; i < w->function->inst_count; i++)
    if (w->function->insts[i].op == UW_CALL &&
        uw_dominates(&shape->flow, shape->block_of[inst], shape->block_of[i]))
      return true;
  return false;
}

bool uw_pass_write(uw_walk *w, const uw_write *write) {
  writer r;
  r.w = w;
  r.write = write;
  r.count = 0;
  r.base = write->pointer ? uw_base_atom(&w->operands, write->pointer)
                          : write->address;
  r.peeked_base = uw_peek(&w->operands, r.base, write->inst);
  r.peeked = uw_replace(w->terms, write->address, r.base, r.peeked_base);
  uw_rewriter rewriter = {UW_KIND(UW_TERM_MEMORY), replace, &r};
  /* A program that sets a flag, calls and tests it expects it to change. */
  for (uint32_t i = w->set.count; i-- > 0;) {
    uw_constraint c = w->set.items[i];
    if (c.tag.stale && uw_rewrite(w->terms, c.term, &rewriter) != c.term &&
        c.tag.doubt != UW_DOUBT_ALIAS && leads_to_call(w, write->inst)) {
      uw_raise(&w->set, c.tag);
      uw_remove_constraint(&w->set, i);
    }
  }
  if (!uw_substitute(&w->set, &rewriter, 0))
    return false;
  for (const decision *d = r.decisions; d < r.decisions + r.count; d++) {
    uw_tag tag = {.incidental = d->value == d->memory};
    if ((d->distance && !uw_assume(&w->set, d->distance, &d->range, tag)) ||
        (d->slack && !uw_assume_between(&w->set, d->slack, 0, INT64_MAX, tag)))
      return false;
  }
  return uw_eliminate_unknowns(&w->set);
}
