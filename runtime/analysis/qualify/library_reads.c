/* What a library function reads, and whether any of it is unwritten. */
#include "analysis/qualify/library_call.h"

enum { LONGEST_STRING = 64 };

/* How many bytes of a string are sure to be read: those known not to end it,
 * and one more. */
static int64_t sure_length(uw_query *q, const uw_state *s, uw_place place,
                           int64_t limit) {
  int64_t length = 1;
  for (; length < uw_min(limit, LONGEST_STRING) && !place.variable; length++) {
    uw_term byte = uw_get(q, uw_recall(q, s, &place, 8, 0));
    if (byte.op != UW_TERM_NUMBER || !byte.k)
      break;
    place.low = place.high = ++place.offset;
  }
  return length;
}

/* The model keeps no types, so a short gap counts as padding if it ends where a
 * wider member begins, or ends an object that has one. */
static bool looks_like_padding(const uw_query *q, const uw_state *s,
                               const uw_gap *gap, int64_t end) {
  int64_t bytes = (gap->high - gap->low) / 8;
  if (gap->period)
    return true;
  for (uint32_t c = uw_trie_get(&q->tries, s->memory, gap->object);
       c && gap->low && bytes < 16; c = q->cells.items[c].next) {
    const uw_cell *cell = &q->cells.items[c];
    if (cell->size > bytes && cell->size <= 16 &&
        (8 * cell->low == gap->high || gap->high >= 8 * end ||
         cell->kind != UW_CELL_STORE))
      return true;
  }
  return gap->low % 8 || (gap->low && bytes < 4 && gap->high % 32 == 0);
}

static void check_read(const uw_library_call *c, uw_state *s, uint32_t argument,
                       uw_term_id pointer, uw_size size) {
  uw_query *q = c->q;
  uw_place place = uw_locate(q, s, pointer);
  uw_term_id limit = uw_effect_size(c, s, size);
  uw_range range;
  uw_range_set(&range, 1, 1);
  if (limit)
    uw_range_of(q, s, limit, &range);
  int64_t least = uw_near((int64_t)(uw_range_unsigned_low(&range) & INT64_MAX));
  int64_t bytes = uw_max(least, 1);
  if (size.unit == UW_SIZE_STRING && uw_has_gaps(s, place.base))
    bytes = sure_length(q, s, place, limit ? bytes : UW_FAR);
  const uw_gap *gap =
      uw_find_gap(s, place.base, 8 * place.low, 8 * uw_near(place.low + bytes));
  if (gap && (!uw_range_unsigned_high(&range) || gap->high <= 8 * place.high ||
              uw_written_by_alias(q, s, 0)))
    gap = NULL;
  if (q->target && q->target->argument == argument)
    uw_note_arrival(q, s, gap != NULL);
  if (!gap)
    return;
  int64_t bit = uw_max(gap->low, 8 * place.low);
  uw_hit hit = {.read = uw_here(s),
                .argument = argument,
                .local = UW_NONE,
                .bit_offset = bit - 8 * place.low,
                .mask = UINT64_MAX,
                .bit = bit,
                .of_element = place.first < place.last ||
                              uw_get(q, place.base).k >= UW_FAR,
                .cause = *gap};
  if (hit.bit_offset || gap->high < 8 * (place.low + bytes))
    hit.bit_size = uw_min(gap->high, 8 * (place.low + bytes)) - bit;
  if (!least && !(uw_get(q, limit).flags & UW_FROM_INPUT))
    hit.doubt = UW_DOUBT_LENGTH;
  else if (size.unit != UW_SIZE_STRING && hit.bit_size &&
           looks_like_padding(q, s, gap, uw_get(q, place.base).k))
    hit.doubt = UW_DOUBT_PADDING;
  uw_report(q, s, hit);
}

/* Whether a read depends on a stored pointer that is null. */
static bool is_waived(const uw_library_call *c, uw_state *s,
                      const uw_effect *read) {
  uw_effect guard = {.argument = read->other, .indirect = true};
  return read->other != UW_NO_ARGUMENT && !uw_effect_address(c, s, &guard);
}

void uw_check_reads(const uw_library_call *c, uw_state *s) {
  const uw_size string = {UW_SIZE_STRING, 1, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}};
  for (uint32_t e = 0; e < c->model->effect_count; e++) {
    const uw_effect *effect = &c->model->effects[e];
    uw_term_id pointer = effect->kind == UW_READS || effect == c->format
                             ? uw_effect_address(c, s, effect)
                             : 0;
    if (pointer && !is_waived(c, s, effect))
      check_read(c, s, effect->argument, pointer,
                 effect == c->format ? string : effect->size);
  }
  for (int i = 0; i < c->conversion_count; i++) {
    uint32_t k = c->format->argument + 1 + c->conversions[i].argument;
    if (c->conversions[i].action == UW_READS_TARGET && k < c->argument_count)
      check_read(c, s, k, uw_argument_value(c->q, s, k),
                 c->conversions[i].size);
  }
}
