/* Values with unwritten bits, from their first load to their first use.
 *
 * Masks, shifts and casts move the bits along exactly, which is how bit-fields
 * and coerced structs work. Other arithmetic uses them, except in optimized
 * code, where it may have been hoisted from under its guard. */
#include "analysis/qualify/query.h"

enum { MOST_HITS = 24 };

uint32_t uw_add_source(uw_query *q, uw_source source) {
  UW_PUSH(q->arena, q->sources, source);
  return q->sources.count - 1;
}

static uint64_t whole_mask(unsigned bits) {
  return uw_low_bits(bits / uw_mask_unit(bits));
}

uw_term_id uw_taint(uw_query *q, uw_term_id value, unsigned bits, uint64_t mask,
                    uint32_t source, int32_t shift) {
  mask &= whole_mask(bits);
  return mask ? uw_intern(&q->terms, (uw_term){.op = UW_TERM_UNSET,
                                               .bits = bits,
                                               .a = value,
                                               .b = source,
                                               .c = (uint32_t)shift,
                                               .k = (int64_t)mask})
              : value;
}

uint64_t uw_memory_order(const uw_state *s, uint64_t mask, unsigned bits) {
  if (!s->frame->unit->module->big_endian || bits > 64 || bits <= 8)
    return mask;
  return __builtin_bswap64(mask) >> (64 - (bits + 7) / 8 * 8);
}

void uw_note_arrival(uw_query *q, uw_state *s, uint64_t mask) {
  if (!q->target || !s->seeded || !uw_same_point(q->target->read, uw_here(s)))
    return;
  s->ended = true;
  /* Another path may bring the load another address. */
  if (uw_inst_at(uw_here(s))->op == UW_LOAD)
    uw_qualify_by(q, s, uw_inst_at(uw_here(s))->a);
  if (!(mask & q->target->mask))
    q->target_written = q->finished = true;
}

static void add_hit(uw_query *q, uw_hit hit) {
  for (uint32_t i = 0; i < q->hits.count; i++) {
    uw_hit *old = &q->hits.items[i];
    if (old->read.frame->entity != hit.read.frame->entity ||
        old->read.inst != hit.read.inst)
      continue;
    if (old->doubt && !hit.doubt)
      *old = hit;
    return;
  }
  if (q->hits.count < MOST_HITS || !hit.doubt)
    UW_PUSH(q->arena, q->hits, hit);
  q->finished |= q->hits.count >= 2 * MOST_HITS;
}

/* One cause gets one warning, so the path goes on as if it were mended. */
void uw_report(uw_query *q, uw_state *s, uw_hit hit) {
  if (q->target)
    return;
  if (uw_is_contradictory(q, s)) {
    s->ended = true;
    return;
  }
  hit.trace = s->trace;
  hit.widened = s->widened;
  if (q->exact) {
    s->ended = true;
    q->finished = uw_is_exact_hit(q, s, &hit);
    if (q->finished)
      add_hit(q, hit);
    return;
  }
  hit.doubt = hit.doubt ? hit.doubt : s->doubt;
  hit.doubt = hit.doubt ? hit.doubt : uw_doubt_about(q, s, &hit);
  q->rounded |= hit.doubt && hit.cause.object;
  add_hit(q, hit);
  if (q->candidate.kind == UW_SCALAR) {
    s->ended = true;
    q->finished |= !hit.doubt && q->survey->options->level != UW_UNPROVEN;
  }
  uw_close_gaps(q, s, hit.cause.object, hit.cause.low, hit.cause.high);
  for (; s->tainted; s->tainted = s->tainted->next) {
    uint32_t key = s->tainted->term;
    uw_trie_set(&q->tries, &s->values, key,
                uw_untainted(q, uw_trie_get(&q->tries, s->values, key)));
  }
}

uw_term_id uw_use(uw_query *q, uw_state *s, uw_term_id value) {
  if (!uw_is_tainted(q, value))
    return value;
  uw_term term = uw_get(q, value);
  uw_source source = q->sources.items[term.b];
  uw_hit hit = {.read = source.read.frame ? source.read : uw_here(s),
                .argument = UW_NONE,
                .local = source.local,
                .mask = UINT64_MAX,
                .of_element = source.of_element,
                .doubt = source.doubt};
  if (source.object) {
    unsigned bits = uw_inst_at(hit.read)->bits;
    int32_t shift = (int32_t)term.c;
    int64_t unit = uw_mask_unit(bits);
    uint64_t mask = 0;
    if (shift > -64 && shift < 64 && bits <= 64)
      mask = shift < 0 ? (uint64_t)term.k >> -shift : (uint64_t)term.k << shift;
    mask = uw_memory_order(s, mask & whole_mask(bits), bits);
    hit.mask = mask ? mask : whole_mask(bits);
    hit.bit_offset = unit * __builtin_ctzll(hit.mask);
    hit.bit_size = unit * (64 - __builtin_clzll(hit.mask)) - hit.bit_offset;
    int64_t low = source.bit + hit.bit_offset;
    const uw_gap *gap = uw_find_gap(s, source.object, low, low + hit.bit_size);
    hit.cause = gap ? *gap
                    : (uw_gap){.object = source.object,
                               .low = low,
                               .high = low + hit.bit_size,
                               .drift = source.drift};
    hit.bit = low;
  }
  uw_report(q, s, hit);
  return term.a;
}

static uw_term_id retaint(uw_query *q, uw_term from, uw_term_id value,
                          unsigned bits, uint64_t mask, int32_t shift) {
  return uw_taint(q, value, bits, mask, from.b, (int32_t)from.c + shift);
}

/* A mask for the bits `offset` to `offset` + `bits` - 1 of a value. */
static uint64_t part_mask(const uw_state *s, uw_term whole, uint32_t offset,
                          unsigned bits) {
  uint64_t from = uw_memory_order(s, (uint64_t)whole.k, whole.bits);
  unsigned unit = uw_mask_unit(bits);
  uint64_t mask = 0;
  for (unsigned u = 0; u < bits / unit && offset + u * unit < whole.bits; u++)
    mask |= (from >> (offset + u * unit) / uw_mask_unit(whole.bits) & 1) << u;
  return uw_memory_order(s, mask, bits);
}

static uw_term_id taint_insert(uw_query *q, uw_state *s, const uw_inst *inst,
                               uw_term_id a, uw_term_id b, uw_term_id value) {
  unsigned unit = uw_mask_unit(inst->bits);
  int64_t width = 0;
  uw_number_of(s->frame->unit->module, inst->c, &width);
  uint64_t lane = uw_memory_order(
      s,
      uw_low_bits((inst->key + (uint64_t)width + unit - 1) / unit) &
          ~uw_low_bits(inst->key / unit),
      inst->bits);
  uw_term whole = uw_get(q, a);
  uw_term part = uw_get(q, b);
  uint64_t mask = whole.op == UW_TERM_UNSET ? (uint64_t)whole.k & ~lane : 0;
  if (part.op == UW_TERM_UNSET && (uint64_t)part.k == whole_mask(part.bits))
    return retaint(q, part, value, inst->bits, mask | lane, 0);
  return retaint(q, whole, value, inst->bits, mask, 0);
}

static uw_term_id taint_bitwise(uw_query *q, uw_state *s, const uw_inst *inst,
                                uw_term_id a, uw_term_id b, uw_term_id value) {
  uw_term from = uw_get(q, uw_is_tainted(q, a) ? a : b);
  uw_term_id other = uw_is_tainted(q, a) ? b : a;
  uint64_t mask = (uint64_t)from.k;
  if (uw_is_tainted(q, other)) {
    mask |= (uint64_t)uw_get(q, other).k;
  } else if (inst->op != UW_XOR) {
    uw_range range;
    uw_range_of(q, s, other, &range);
    mask &= ~(inst->op == UW_AND ? range.zeros : range.ones);
  }
  return retaint(q, from, value, inst->bits, mask, 0);
}

static uw_term_id taint_shift(uw_query *q, const uw_inst *inst, uw_term from,
                              int32_t by, uw_term_id value) {
  uint64_t mask = (uint64_t)from.k;
  if (inst->op == UW_SHL)
    return retaint(q, from, value, inst->bits, mask << by, -by);
  /* Copies of an unwritten sign bit are left out: the bit itself is there. */
  return retaint(q, from, value, inst->bits, mask >> by, by);
}

uw_term_id uw_compute_tainted(uw_query *q, uw_state *s, const uw_inst *inst,
                              uw_term_id a, uw_term_id b) {
  uw_term_id value =
      uw_compute(q, s, inst, uw_untainted(q, a), uw_untainted(q, b));
  uw_term from = uw_get(q, uw_is_tainted(q, a) ? a : b);
  uw_term by = uw_get(q, b);
  bool narrow = inst->bits <= 64 && from.bits <= 64;
  if (inst->op == UW_EXTRACT)
    return retaint(q, from, value, inst->bits,
                   part_mask(s, from, inst->key, inst->bits),
                   (int32_t)inst->key);
  if (inst->op == UW_INSERT)
    return taint_insert(q, s, inst, a, b, value);
  if (narrow && uw_is_cast(inst->op))
    return retaint(q, from, value, inst->bits, (uint64_t)from.k, 0);
  if (narrow && inst->op >= UW_AND && inst->op <= UW_XOR)
    return taint_bitwise(q, s, inst, a, b, value);
  if (narrow && inst->op >= UW_SHL && inst->op <= UW_ASHR &&
      by.op == UW_TERM_NUMBER && (uint64_t)by.k < inst->bits)
    return taint_shift(q, inst, from, (int32_t)by.k, value);
  /* Programs work on a whole vector or wide unit for the sake of a part. */
  if ((uint64_t)from.k != whole_mask(from.bits) &&
      (!narrow || inst->op == UW_OPAQUE))
    return value;
  if (s->frame->function->flags & UW_OPTIMIZED ||
      (!narrow && inst->op >= UW_AND && inst->op <= UW_ASHR))
    return (uint64_t)from.k == whole_mask(from.bits) && narrow
               ? retaint(q, from, value, inst->bits, UINT64_MAX, 0)
               : value;
  uw_use(q, s, uw_is_tainted(q, a) ? a : b);
  return value;
}
