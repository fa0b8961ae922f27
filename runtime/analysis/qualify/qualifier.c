/* The auxiliary problem: which values, memory and bounds tell states apart.
 *
 * At first nothing does, so each fact passes each place once. When a path finds
 * a branch closed, another path might have found it open. So all that the
 * condition was computed from becomes a qualifier, for as far as that branch.
 */
#include "analysis/qualify/query.h"

enum {
  MOST_QUALIFIERS = 96,
  MOST_SLICED = 48,
  MOST_SLICINGS = 4,
  SLICED = 3, /* in the index, beside the kinds of qualifier */
  TERM_DEPTH = 5,
  ADDRESS_DEPTH = 8,
  RECENT_EVENTS = 16,
  KEYED_ROUNDS = 4
};

static void add_qualifier(uw_query *q, uint64_t key, uw_qualifier qualifier) {
  uint32_t *slot = uw_map_slot(q->arena, &q->qualifier_index, key);
  if (!*slot && q->qualifiers.count < MOST_QUALIFIERS) {
    UW_PUSH(q->arena, q->qualifiers, qualifier);
    *slot = q->qualifiers.count;
    q->refined = true;
  } else if (*slot && qualifier.kind != UW_BY_VALUE &&
             !uw_may_precede(qualifier.point,
                             q->qualifiers.items[*slot - 1].point)) {
    q->qualifiers.items[*slot - 1].point = qualifier.point;
    q->refined = true;
  }
}

void uw_qualify_value(uw_query *q, uw_point value) {
  add_qualifier(q,
                (uint64_t)(value.frame->base + value.inst) << 2 | UW_BY_VALUE,
                (uw_qualifier){.kind = UW_BY_VALUE, .point = value});
}

void uw_qualify_memory(uw_query *q, const uw_state *s, uw_term_id address,
                       unsigned bits) {
  add_qualifier(q, (uint64_t)address << 2 | UW_BY_MEMORY,
                (uw_qualifier){UW_BY_MEMORY, uw_here(s), address, bits});
}

static void qualify_if_bounded(uw_query *q, const uw_state *s, uw_term_id id) {
  if (uw_trie_get(&q->tries, s->bounds, id))
    add_qualifier(q, (uint64_t)id << 2 | UW_BY_BOUNDS,
                  (uw_qualifier){UW_BY_BOUNDS, uw_here(s), id, 0});
}

static void qualify_bounds(uw_query *q, const uw_state *s, uw_term_id id,
                           int depth) {
  uw_term term = uw_get(q, id);
  /* A counter is a new term in each round, and its phi speaks for it. */
  if (!id || term.op == UW_TERM_NUMBER || term.op == UW_TERM_LOOSE || !depth)
    return;
  if (!(term.flags & UW_IS_LOOSE))
    qualify_if_bounded(q, s, id);
  if (uw_is_comparison(term.op) && !(term.flags & UW_IS_LOOSE))
    qualify_if_bounded(q, s, uw_relation(q, term.a, term.b));
  if (term.op == UW_TERM_SYMBOL || term.op == UW_TERM_LOADED)
    qualify_bounds(q, s, term.c, depth - 1);
  if (uw_is_compound(term.op)) {
    qualify_bounds(q, s, term.a, depth - 1);
    qualify_bounds(q, s, term.b, depth - 1);
  }
}

typedef struct slice {
  uint32_t count;
  struct {
    const uw_frame *frame;
    uw_ref ref;
  } items[MOST_SLICED];
} slice;

static void add_to_slice(slice *sliced, const uw_frame *frame, uw_ref ref) {
  if (sliced->count == MOST_SLICED ||
      (uw_kind_of(ref) != UW_REF_INST && uw_kind_of(ref) != UW_REF_PARAM))
    return;
  for (uint32_t i = 0; i < sliced->count; i++)
    if (sliced->items[i].frame == frame && sliced->items[i].ref == ref)
      return;
  sliced->items[sliced->count].frame = frame;
  sliced->items[sliced->count++].ref = ref;
}

static void slice_call(const uw_query *q, slice *sliced, uw_point call) {
  const uw_frame *callee = uw_entered_frame(q, call);
  for (uint32_t b = callee ? callee->function->block_count : 0; b-- > 0;)
    if (uw_terminator(callee->function, b)->op == UW_RETURN) {
      add_to_slice(sliced, callee, uw_terminator(callee->function, b)->a);
      return;
    }
}

static void slice_load(uw_query *q, const uw_state *s, slice *sliced,
                       uw_point load) {
  const uw_inst *inst = uw_inst_at(load);
  uw_term_id address = uw_value_in(q, s, load.frame, inst->a);
  if (!address)
    return;
  uw_place place = uw_locate(q, s, uw_untainted(q, address));
  uw_point writer = uw_qualify_load(q, s, &place, inst->bits);
  if (writer.frame && uw_inst_at(writer)->op == UW_STORE)
    add_to_slice(sliced, writer.frame, uw_inst_at(writer)->b);
  add_to_slice(sliced, load.frame, inst->a);
}

/* A counter with a fixed step is told apart by its loop's phase already. */
static bool is_plain_counter(uw_point phi) {
  const uw_loop *loop = phi.frame->shape->loop[uw_block_at(phi)];
  for (uint32_t c = 0; loop && c < loop->counter_count && c < 8; c++)
    if (loop->counters[c].phi == phi.inst)
      return loop->counters[c].step != 0;
  return false;
}

static void slice_instruction(uw_query *q, const uw_state *s, slice *sliced,
                              uw_point point) {
  const uw_inst *inst = uw_inst_at(point);
  const uw_shape *shape = point.frame->shape;
  bool chosen =
      inst->op == UW_PHI || inst->op == UW_SELECT || inst->op == UW_CALL;
  if (chosen
          ? !is_plain_counter(point)
          : shape->block_of[shape->last_use[point.inst]] != uw_block_at(point))
    uw_qualify_value(q, point);
  if (inst->op == UW_CALL)
    slice_call(q, sliced, point);
  else if (inst->op == UW_LOAD)
    slice_load(q, s, sliced, point);
  else
    for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++)
      add_to_slice(sliced, point.frame,
                   uw_operand(point.frame->function, inst, k));
}

static bool is_qualified_by_bounds(const uw_query *q, uw_term_id id) {
  return uw_map_get(&q->qualifier_index, (uint64_t)id << 2 | UW_BY_BOUNDS);
}

/* A term may have its bounds from another that it was compared with. */
static void qualify_compared(uw_query *q, const uw_state *s) {
  const uw_event *event = s->trace;
  for (int n = 0; event && n < RECENT_EVENTS; n++, event = event->before) {
    uw_term test = uw_get(q, event->term);
    if (event->kind != UW_EVENT_GUESS || !uw_is_comparison(test.op))
      continue;
    if (is_qualified_by_bounds(q, test.a))
      qualify_bounds(q, s, test.b, 2);
    else if (is_qualified_by_bounds(q, test.b))
      qualify_bounds(q, s, test.a, 2);
  }
}

void uw_qualify_by(uw_query *q, const uw_state *s, uw_ref condition) {
  /* A branch that has been sliced a few times has nothing more to tell. */
  if ((*uw_map_slot(q->arena, &q->qualifier_index,
                    (uint64_t)(s->frame->base + s->inst) << 2 | SLICED))++ >=
      MOST_SLICINGS)
    return;
  slice sliced;
  sliced.count = 0;
  add_to_slice(&sliced, s->frame, condition);
  qualify_bounds(q, s, uw_untainted(q, uw_value_in(q, s, s->frame, condition)),
                 q->target ? ADDRESS_DEPTH : TERM_DEPTH);
  if (q->target)
    qualify_compared(q, s);
  for (uint32_t i = 0; i < sliced.count; i++) {
    const uw_frame *frame = sliced.items[i].frame;
    uint32_t index = uw_index_of(sliced.items[i].ref);
    if (uw_kind_of(sliced.items[i].ref) == UW_REF_INST) {
      slice_instruction(q, s, &sliced, (uw_point){frame, index});
    } else if (frame->parent) {
      const uw_inst *call = uw_inst_at((uw_point){frame->parent, frame->call});
      if (index < uw_pair_count(call))
        add_to_slice(&sliced, frame->parent,
                     uw_argument(frame->parent->function, call, index));
    }
  }
}

static uint64_t entry_key(const uw_state *s, uint32_t block) {
  return (uint64_t)(s->frame->base + s->frame->function->blocks[block]) << 2 |
         (uint64_t)(s->doubt != UW_NO_DOUBT) << 1 | (s->gaps || s->tainted);
}

void uw_note_entered(uw_query *q, const uw_state *s) {
  *uw_map_slot(q->arena, &q->entered, entry_key(s, uw_block_at(uw_here(s)))) =
      1;
}

bool uw_was_entered(const uw_query *q, const uw_state *s, uint32_t block) {
  return uw_map_get(&q->entered, entry_key(s, block));
}

void uw_close_way(uw_query *q, const uw_state *s, uw_ref condition,
                  uint32_t block) {
  UW_PUSH(q->arena, q->closed,
          (uw_closed_way){uw_fork(q, s), condition, block});
}

void uw_qualify_amount(uw_query *q, const uw_state *s, uw_term_id pointer,
                       uw_ref amount) {
  if (uw_kind_of(amount) <= UW_REF_PARAM &&
      uw_has_gaps(s, uw_base(&q->terms, pointer)) &&
      uw_get(q, uw_value_in(q, s, s->frame, amount)).op == UW_TERM_NUMBER)
    uw_close_way(q, s, amount, UW_NONE);
}

void uw_qualify_closed_ways(uw_query *q, bool sparingly) {
  for (uint32_t i = 0; i < q->closed.count; i++) {
    const uw_closed_way *way = &q->closed.items[i];
    if (!sparingly ||
        (way->block != UW_NONE && !uw_was_entered(q, &way->state, way->block)))
      uw_qualify_by(q, &way->state, way->condition);
  }
  q->closed.count = 0;
}

/* What a path knows of a value, in a form that other paths can share. */
static uint64_t hash_value(uw_query *q, const uw_state *s, uw_term_id value) {
  value = uw_untainted(q, value);
  uw_term term = uw_get(q, value);
  uw_term base = uw_get(q, uw_base(&q->terms, value));
  uw_range range;
  uw_range_of(q, s, value, &range);
  if (base.op == UW_TERM_OBJECT || base.op == UW_TERM_ENTITY)
    return uw_mix(uw_mix(base.a, uw_range_has(&range, 0)),
                  term.op == UW_TERM_POINTER && !term.b ? (uint64_t)term.k : 0);
  /* A widened counter has a new bound in each round, but keeps its sign. */
  if (term.flags & UW_IS_LOOSE && !uw_range_is_single(&range))
    return uw_range_has(&range, 0) + 2U * (uw_range_low(&range) < 0);
  return uw_range_hash(&range);
}

/* Where the path is in `frame`, or UW_NONE if that frame is not active. */
static uint32_t position_in(const uw_state *s, const uw_frame *frame) {
  uw_point at = uw_point_at_depth(uw_here(s), frame->depth);
  return at.frame == frame ? at.inst : UW_NONE;
}

/* Returns false if the qualifier has no say here. */
static bool hash_qualifier(uw_query *q, const uw_state *s,
                           const uw_qualifier *qualifier, uint64_t *hash) {
  uw_point point = qualifier->point;
  if (qualifier->kind == UW_BY_VALUE) {
    uint32_t at = position_in(s, point.frame);
    if (at == UW_NONE || at <= point.inst ||
        !uw_is_live(point.frame->shape, point.inst, at))
      return false;
    *hash = hash_value(
        q, s,
        uw_trie_get(&q->tries, s->values, point.frame->base + point.inst));
    return true;
  }
  if (qualifier->kind == UW_BY_BOUNDS) {
    uint32_t kept = uw_trie_get(&q->tries, s->bounds, qualifier->term);
    if (!kept || !uw_may_precede(uw_here(s), point))
      return false;
    *hash = uw_get(q, qualifier->term).op == UW_TERM_RELATION
                ? kept
                : uw_range_hash(&q->ranges.items[kept - 1]);
    return true;
  }
  if (!uw_trie_get(&q->tries, s->memory, uw_base(&q->terms, qualifier->term)) ||
      !uw_may_precede(uw_here(s), point))
    return false;
  uw_place place = uw_locate(q, s, qualifier->term);
  uw_term_id value = uw_recall(q, s, &place, qualifier->bits, 0);
  if (uw_get(q, value).flags & UW_HAS_TWIN)
    value = uw_twin(&q->terms, value);
  *hash = hash_value(q, s, value);
  return uw_get(q, value).op != UW_TERM_LOADED;
}

static void add_fact(ifds_search_key *key, uint64_t fact) {
  if (key->fact_count < IFDS_SEARCH_FACTS)
    key->facts[key->fact_count++] = fact;
  else
    key->facts[IFDS_SEARCH_FACTS - 1] += fact;
}

/* A status that has just been chosen or returned is about to be tested, so it
 * tells states apart without waiting to be found relevant. */
static uint64_t hash_statuses(const uw_query *q, const uw_state *s) {
  const uw_function *function = s->frame->function;
  uint32_t first = function->blocks[uw_block_at(uw_here(s))];
  uint64_t hash = 0;
  if (s->inst == first)
    return 0;
  uint8_t op = function->insts[s->inst - 1].op;
  bool returns =
      uw_terminator(function, uw_block_at(uw_here(s)))->op == UW_RETURN;
  for (uint32_t i = op == UW_PHI ? first : s->inst - 1; i < s->inst; i++) {
    uw_term_id value = uw_trie_get(&q->tries, s->values, s->frame->base + i);
    uw_term term = uw_get(q, value);
    if (term.op == UW_TERM_NUMBER &&
        (op != UW_PHI || returns || function->insts[i].bits == 1))
      hash = uw_mix(hash + i, (term.k > 0) - (term.k < 0));
  }
  return hash;
}

void uw_describe(void *query, const void *state, ifds_search_key *key) {
  uw_query *q = query;
  const uw_state *s = state;
  key->node = uw_mix(hash_statuses(q, s) + s->frame->base + s->inst,
                     q->target && s->seeded);
  const uw_round *round = s->rounds;
  for (int n = 0; round && n < KEYED_ROUNDS; n++, round = round->outer)
    key->node = uw_mix(key->node, round->phase);
  for (const uw_link_list *t = s->tainted; t; t = t->next)
    add_fact(
        key,
        uw_mix(
            t->term,
            (uint64_t)uw_get(q, uw_trie_get(&q->tries, s->values, t->term)).k));
  for (uint32_t i = 0; s->gaps && i < s->gaps->count; i++) {
    const uw_gap *gap = &s->gaps->items[i];
    if (q->target && gap->object == q->target->cause.object) {
      key->node += gap->low <= q->target->bit && q->target->bit < gap->high;
      continue;
    }
    add_fact(key, uw_mix(uw_mix(uw_get(q, gap->object).a + gap->pattern,
                                (uint64_t)gap->low),
                         (uint64_t)gap->high));
  }
  /* A search for a written path must not let more facts stand in for fewer. */
  for (; q->target && key->fact_count; key->fact_count--)
    key->node += key->facts[key->fact_count - 1];
  for (uint32_t i = 0; i < q->active && key->atom_count < IFDS_SEARCH_ATOMS;
       i++) {
    uint64_t hash = 0;
    if (hash_qualifier(q, s, &q->qualifiers.items[i], &hash))
      key->atoms[key->atom_count++] = uw_mix(i, hash);
  }
  ifds_search_spend(&q->search, (q->active + 2 * key->atom_count) / 24);
}
