/* Loads, stores and block moves: what each does to gaps and to cells. */
#include "analysis/qualify/query.h"

#include <string.h>

enum { LISTED_OFFSETS = 64, LAST_ERRNO = 4095 };

static const uw_local *local_at(const uw_query *q, const uw_state *s,
                                uw_term_id base) {
  uw_term term = uw_get(q, base);
  uint32_t local = term.a - uw_key_of(s->frame, uw_make_ref(UW_REF_LOCAL, 0));
  return term.op == UW_TERM_OBJECT && local < s->frame->function->local_count
             ? &s->frame->function->locals[local]
             : NULL;
}

static bool is_scalar_variable(const uw_query *q, const uw_state *s,
                               uw_term_id base) {
  const uw_local *local = local_at(q, s, base);
  return local && local->flags & UW_LOCAL_SCALAR;
}

/* The bits that are unwritten at every offset that a load may have. */
static uint64_t mask_everywhere(const uw_state *s, const uw_place *place,
                                unsigned bits) {
  uint64_t mask = uw_gap_mask(s, place->base, 8 * place->low, bits);
  if (!mask || place->low == place->high)
    return mask;
  if ((place->high - place->low) / place->stride < LISTED_OFFSETS) {
    for (int64_t at = place->low; mask && at <= place->high;
         at += place->stride)
      mask &= uw_gap_mask(s, place->base, 8 * at, bits);
    return mask;
  }
  const uw_gap *gap =
      uw_find_gap(s, place->base, 8 * place->low, 8 * place->low + bits);
  return gap->high > 8 * place->high &&
                 (!gap->period || place->stride % gap->period == 0)
             ? mask
             : 0;
}

/* The unwritten bits at the first offset of a sweep that has any. */
static uint64_t mask_somewhere(const uw_state *s, const uw_place *place,
                               unsigned bits, int64_t *offset) {
  for (uint32_t i = 0; s->gaps && i < s->gaps->count; i++) {
    const uw_gap *gap = &s->gaps->items[i];
    int64_t skipped = uw_max(gap->low / 8 - place->low, 0) + place->stride - 1;
    *offset = place->low + skipped - skipped % place->stride;
    uint64_t mask = gap->object == place->base && *offset <= place->high
                        ? uw_gap_mask(s, place->base, 8 * *offset, bits)
                        : 0;
    if (mask)
      return mask;
  }
  return 0;
}

static uw_term_id taint_load(uw_query *q, uw_state *s, const uw_inst *inst,
                             const uw_place *place, uw_term_id value) {
  int64_t offset = place->low;
  uint64_t mask = 0;
  if (uw_find_gap(s, place->base, 8 * place->low,
                  8 * place->high + inst->bits)) {
    mask = place->sweeps ? mask_somewhere(s, place, inst->bits, &offset)
                         : mask_everywhere(s, place, inst->bits);
    if (!mask && place->variable)
      uw_count(q, UW_COUNT_INDEX_READ);
  }
  if (mask && uw_written_by_alias(q, s, inst->key))
    mask = 0;
  uw_note_arrival(q, s, mask);
  if (!mask)
    return value;
  const uw_gap *gap =
      uw_find_gap(s, place->base, 8 * offset, 8 * offset + inst->bits);
  uw_source source = q->sources.items[gap->source];
  if (!source.read.frame) {
    source = (uw_source){
        .read = uw_here(s),
        .moved = inst->flags & UW_MOVES_BYTES,
        .in_bulk = place->first < place->last || inst->bits == 8,
        .of_element = place->first < place->last || place->variable ||
                      uw_get(q, place->base).k >= UW_FAR,
        .local = UW_NONE,
        .object = place->base,
        .bit = 8 * offset,
        .drift = gap->drift};
    if (is_scalar_variable(q, s, place->base))
      source.local =
          (uint32_t)(local_at(q, s, place->base) - s->frame->function->locals);
    /* A count that the path has not tied to the written part is taken to be. */
    if (place->first < place->last && !place->sweeps &&
        !uw_gap_mask(s, place->base, 8 * place->first, inst->bits))
      source.doubt = UW_DOUBT_LENGTH;
  }
  return uw_taint(q, value, inst->bits, uw_memory_order(s, mask, inst->bits),
                  uw_add_source(q, source), 0);
}

static bool is_errno(const uw_query *q, const uw_state *s, uw_ref address) {
  const uw_inst *call = uw_definition(s->frame->function, address);
  uint32_t callee = call && call->op == UW_CALL && !call->list_count
                        ? uw_entity_of(s->frame->unit, call->a)
                        : UW_NONE;
  return callee != UW_NONE &&
         !strcmp(q->survey->program->entities[callee].name, "__errno_location");
}

/* A program that saves or returns errno does so after a failure, so the value
 * is positive. One that compares it may be asking whether there was one. */
static uw_term_id load_errno(uw_query *q, uw_state *s, const uw_inst *load) {
  if (!s->errno_value)
    s->errno_value = uw_fresh(q, s, 0, load->bits, UW_FROM_INPUT);
  if (!uw_is_comparison(load[1].op) && load[1].op != UW_SWITCH)
    uw_assume_between(q, s, s->errno_value, 1, LAST_ERRNO);
  return s->errno_value;
}

void uw_run_load(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id address = uw_use(q, s, uw_value(q, s, inst->a));
  uw_place place = uw_locate(q, s, address);
  uw_term_id value = uw_recall(q, s, &place, inst->bits, inst->key);
  uw_term term = uw_get(q, value);
  if (term.op == UW_TERM_LOADED && inst->flags & UW_VOLATILE &&
      !uw_points_at_object(&q->terms, address))
    value = uw_fresh(q, s, 0, inst->bits, UW_FROM_UNSEEN);
  if (term.op == UW_TERM_LOADED && is_errno(q, s, inst->a))
    value = load_errno(q, s, inst);
  /* The load may have fetched any of the pointers there. */
  if (term.op == UW_TERM_LOADED && place.variable &&
      inst->bits == uw_pointer_bits(s))
    uw_escape_beyond(q, s, address);
  /* In a loop, a number in memory may be a count of the rounds so far. */
  if (term.op == UW_TERM_NUMBER && s->rounds && !q->exact &&
      (uw_get(q, address).flags & UW_IS_LOOSE ||
       (inst->bits > 8 && !uw_is_fixed(q, place.base))))
    value = uw_loosen(&q->terms, value, 0);
  if (s->gaps || q->target)
    value = taint_load(q, s, inst, &place, value);
  uw_bind_result(q, s, value);
}

/* Where the first byte of a tainted value would lie in the candidate. */
static int64_t home_of(const uw_query *q, const uw_state *s, uw_term value) {
  const uw_source *source = &q->sources.items[value.b];
  int64_t loaded = source->object ? uw_inst_at(source->read)->bits : 0;
  int64_t skipped = (int32_t)value.c;
  if (s->frame->unit->module->big_endian && loaded <= 64)
    skipped = loaded - value.bits - skipped;
  return source->bit - source->drift + skipped;
}

/* Gives the bits of a mask back to the memory that they were stored in. */
static void open_stored_gaps(uw_query *q, uw_state *s, const uw_place *place,
                             uw_term stored) {
  uint32_t source = q->sources.items[stored.b].moved ? 0 : stored.b;
  int64_t unit = uw_mask_unit(stored.bits);
  uint64_t mask = uw_memory_order(s, (uint64_t)stored.k, stored.bits);
  while (mask) {
    int64_t first = __builtin_ctzll(mask);
    uint64_t above = ~(mask | uw_low_bits((uint64_t)first));
    int64_t end = above ? __builtin_ctzll(above) : 64;
    uw_open_gap(q, s,
                (uw_gap){.object = place->base,
                         .source = source,
                         .low = 8 * place->low + unit * first,
                         .high = 8 * place->low + unit * end,
                         .drift = 8 * place->low - home_of(q, s, stored)});
    mask &= ~uw_low_bits((uint64_t)end);
  }
}

/* Whether storing unwritten bits here only carries them along. */
static bool is_copy(const uw_query *q, const uw_state *s, const uw_place *place,
                    uw_source source) {
  if (source.moved || is_scalar_variable(q, s, place->base) ||
      s->frame->function->flags & UW_OPTIMIZED)
    return true;
  if (source.local != UW_NONE)
    return false;
  return source.in_bulk || uw_get(q, place->base).op == UW_TERM_OBJECT;
}

void uw_store(uw_query *q, uw_state *s, uw_term_id address, unsigned bits,
              uw_term_id value) {
  uw_place place = uw_locate(q, s, address);
  int64_t size = (bits + 7) / 8;
  uw_term stored = uw_get(q, value);
  bool is_object = uw_get(q, place.base).op == UW_TERM_OBJECT;
  bool carries = stored.op == UW_TERM_UNSET &&
                 is_copy(q, s, &place, q->sources.items[stored.b]);
  value = carries ? stored.a : uw_use(q, s, value);
  uw_write_place(q, s, &place, size);
  if (carries && is_object && place.first == place.last)
    open_stored_gaps(q, s, &place, stored);
  q->outlives |= carries && !is_object && q->sources.items[stored.b].moved;
  bool whole = uw_get(q, value).op == UW_TERM_SNAPSHOT;
  uw_remember(q, s, &place, whole ? UW_CELL_COPY : UW_CELL_STORE, size, value);
  uw_note_stored(q, s, place.base, value);
}

/* Whether the store puts back what was loaded from the same member, moved on.
 */
static bool advances_in_place(const uw_state *s, const uw_inst *store) {
  const uw_function *function = s->frame->function;
  const uw_inst *step = uw_definition(function, store->b);
  const uw_inst *load = step ? uw_definition(function, step->a) : NULL;
  return load && load->op == UW_LOAD && load->key == store->key &&
         step->op >= UW_OFFSET && step->op <= UW_SUB;
}

/* A counter in memory is widened like one in a phi, so that its loop can end. A
 * cursor in memory is not followed: all that lies ahead counts as written. */
static uw_term_id widen_in_memory(uw_query *q, uw_state *s, const uw_inst *inst,
                                  uw_term_id value) {
  if (uw_points_at_object(&q->terms, value)) {
    uw_place place = uw_locate(q, s, value);
    uw_term base = uw_get(q, place.base);
    int64_t start = place.confined ? uw_get(q, uw_get(q, value).c).k : 0;
    if (uw_find_gap(s, place.base, 8 * start, 8 * place.end))
      uw_count(q, UW_COUNT_INDEX);
    uw_close_gaps(q, s, place.base, 8 * start, 8 * uw_min(place.end, base.k));
    if (!s->rounds->phase)
      return value;
    uw_term_id ahead = uw_fresh(q, s, 0, 64, 0);
    uw_assume_between(q, s, ahead, 0, UW_FAR);
    return uw_advance(&q->terms, value, uw_loosen(&q->terms, ahead, 0), 0);
  }
  uw_term term = uw_get(q, value);
  if (!s->rounds->phase || !(term.flags & UW_IS_LOOSE) || term.op != UW_ADD)
    return value;
  uw_range range;
  uw_range_of(q, s, value, &range);
  uw_term_id widened =
      uw_fresh(q, s, 0, inst->bits, term.flags & UW_PROVENANCE);
  uw_term step = uw_get(q, term.b);
  if (step.op == UW_TERM_NUMBER && step.k < 0)
    uw_assume_between(q, s, widened, INT64_MIN, uw_range_high(&range));
  else
    uw_assume_between(q, s, widened, uw_range_low(&range), INT64_MAX);
  return uw_loosen(&q->terms, widened, 0);
}

void uw_run_store(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id address = uw_use(q, s, uw_value(q, s, inst->a));
  uw_term_id value = uw_value(q, s, inst->b);
  if (s->rounds && !q->exact && !uw_is_tainted(q, value) &&
      advances_in_place(s, inst))
    value = widen_in_memory(q, s, inst, value);
  uw_store(q, s, address, inst->bits, value);
  if (is_errno(q, s, inst->a))
    s->errno_value = uw_untainted(q, value);
  uint8_t base = uw_get(q, uw_base(&q->terms, address)).op;
  if (s->shared_since && base != UW_TERM_OBJECT && base != UW_TERM_ENTITY)
    uw_clobber(q, s, UW_CELL_STRAY, inst->key, 0);
  if (uw_has_gaps(s, uw_base(&q->terms, value)))
    uw_qualify_memory(q, s, uw_plain(&q->terms, address), inst->bits);
}

/* The size of a block, if it is the same in every round of every loop. */
static bool exact_size(uw_query *q, const uw_state *s, uw_term_id size,
                       int64_t *bytes) {
  return size && uw_known_number(q, s, size, bytes) && *bytes >= 0 &&
         *bytes == uw_largest_size(q, s, size);
}

void uw_write_block(uw_query *q, uw_state *s, uw_term_id address,
                    uw_term_id size, uw_cell_kind kind, uw_term_id value) {
  uw_place place = uw_locate(q, s, address);
  int64_t bytes = 0;
  if (!exact_size(q, s, size, &bytes)) {
    bytes = uw_min(size ? uw_largest_size(q, s, size) : UW_FAR,
                   uw_max(place.end - place.first, 0));
    bool rounded = q->rounded;
    if (uw_find_gap(s, place.base, 8 * place.first, 8 * (place.first + bytes)))
      uw_count(q, UW_COUNT_INDEX);
    /* An exact search would know no more of a write that has no size. */
    if (!size)
      q->rounded = rounded;
    uw_close_gaps(q, s, place.base, 8 * place.first,
                  8 * uw_min(place.end, place.last + bytes));
    place.high = uw_max(place.low, uw_min(place.high, place.end - bytes));
    /* Unknown memory has no known end: keep to what a member is sure to have.
     */
    if (bytes >= UW_FAR / 2 && uw_get(q, place.base).op != UW_TERM_OBJECT &&
        place.offset && kind != UW_CELL_LENT)
      bytes = 1;
  } else if (bytes) {
    uw_write_place(q, s, &place, uw_near(bytes));
  }
  if (bytes)
    uw_remember(q, s, &place, kind, uw_near(bytes), value);
  if (s->shared_since && uw_get(q, place.base).op != UW_TERM_OBJECT)
    uw_clobber(q, s, UW_CELL_STRAY, 0, 0);
}

void uw_fill_block(uw_query *q, uw_state *s, uw_term_id address,
                   uw_term_id size, uw_term_id byte) {
  if (uw_get(q, byte).op == UW_TERM_NUMBER)
    uw_write_block(q, s, address, size, UW_CELL_FILL, byte);
  else
    uw_write_block(q, s, address, size, UW_CELL_UNKNOWN,
                   uw_fresh(q, s, 0, 0, UW_FROM_UNSEEN));
}

/* Opens in `to` the gaps that `from` had in the list `before`. */
static void carry_gaps(uw_query *q, uw_state *s, const uw_gaps *before,
                       const uw_place *to, const uw_place *from,
                       int64_t bytes) {
  int64_t delta = to->low - from->low;
  bool carried = false;
  for (uint32_t i = 0; before && i < before->count; i++) {
    uw_gap gap = before->items[i];
    gap.low = uw_max(gap.low, 8 * from->low) + 8 * delta;
    gap.high = uw_min(gap.high, 8 * (from->low + bytes)) + 8 * delta;
    gap.phase += delta;
    gap.drift += 8 * delta;
    if (gap.object != from->base || gap.low >= gap.high)
      continue;
    gap.object = to->base;
    carried = true;
    if (uw_get(q, to->base).op == UW_TERM_OBJECT)
      uw_open_gap(q, s, gap);
  }
  if (carried && uw_get(q, to->base).op != UW_TERM_OBJECT) {
    uw_count(q, UW_COUNT_ESCAPE);
    q->outlives |= uw_get(q, to->base).op == UW_TERM_SYMBOL;
  }
  if (carried && local_at(q, s, to->base) && local_at(q, s, to->base)->name)
    uw_record(q, s, UW_EVENT_COPY, 0, to->base);
}

void uw_copy_block(uw_query *q, uw_state *s, uw_term_id to, uw_term_id from,
                   uw_term_id size) {
  uw_place target = uw_locate(q, s, to);
  uw_place source = uw_locate(q, s, from);
  int64_t bytes = 0;
  if (!exact_size(q, s, size, &bytes) || source.variable || bytes > UW_FAR) {
    uw_escape_beyond(q, s, from);
    uw_write_block(q, s, to, size, UW_CELL_UNKNOWN,
                   uw_fresh(q, s, 0, 0, UW_FROM_UNSEEN));
    return;
  }
  const uw_gaps *before = s->gaps;
  bool maybe_written = uw_has_gaps(s, source.base) && s->shared_since &&
                       s->clobbers >= s->shared_since;
  uw_term_id snapshot = uw_snapshot(q, s, &source, 0);
  uw_write_block(q, s, to, size, UW_CELL_COPY, snapshot);
  if (target.first == target.last && source.first == source.last &&
      !maybe_written)
    carry_gaps(q, s, before, &target, &source, bytes);
  uw_note_stored(q, s, target.base, snapshot);
  /* Whatever was stored through an anchor is now also in the copy. */
  if (uw_get(q, source.base).op != UW_TERM_OBJECT)
    uw_escape_beyond(q, s, from);
}
