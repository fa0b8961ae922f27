#include "checker/measures.h"

#include "program/operands.h"
#include "supergraph/objects/arguments.h"

/* The most elements that a path shows not to be a terminator. */
enum { LONGEST_STRING = 16 };

static uw_term_id argument_of(uw_walk *w, const uw_action *action, uint32_t k) {
  return uw_value(w, uw_call_operand(&w->outline->body, action->call, k));
}

static uw_term_id load(uw_walk *w, uw_term_id address, int64_t offset,
                       unsigned bits) {
  return uw_memory(w->terms, uw_plus(w->terms, address, offset), bits, 0);
}

static uw_term_id follow(uw_walk *w, const uw_action *action, int loads) {
  uw_term_id address = uw_value(w, action->address);
  for (int k = 0; k < loads; k++)
    address = load(w, address, action->steps[k], uw_pointer_bits(w));
  return address;
}

uw_term_id uw_action_address(uw_walk *w, const uw_action *action) {
  return uw_plus(w->terms, follow(w, action, action->indirect), action->offset);
}

static uw_term_id quantity(uw_walk *w, const uw_action *action,
                           const uw_quantity *value) {
  uw_term_id id = argument_of(w, action, value->argument);
  int64_t record =
      value->sibling ? (int64_t)action->element * action->effect->stride : 0;
  return value->stored ? load(w, id, record + value->offset, 8 * value->bytes)
                       : id;
}

static uw_term_id times(uw_walk *w, uw_term_id a, uw_term_id b) {
  return uw_apply(w->terms, UW_MUL, 64, a, b);
}

uw_term_id uw_action_size(uw_walk *w, const uw_action *action) {
  uw_term_id size = action->sized ? uw_numeral(w->terms, action->number) : 0;
  int last = action->indirect - 1;
  if (action->length == UW_VECTOR_LENGTH)
    return load(w, follow(w, action, last),
                action->steps[last] + (int64_t)uw_pointer_bits(w) / 8,
                uw_pointer_bits(w));
  if (action->length)
    size = times(w, size, quantity(w, action, &action->effect->length));
  for (int f = 0; f < 2; f++)
    if (action->factors[f])
      size = times(w, size, uw_value(w, action->factors[f]));
  return size;
}

static bool assume_among(uw_walk *w, uw_term_id id, uw_results range,
                         bool among, uw_tag tag) {
  return (among != range.negated ? uw_assume_between : uw_assume_outside)(
      &w->set, id, range.low, range.high, tag);
}

bool uw_assume_result(uw_walk *w, uint32_t call, uw_results results,
                      bool among) {
  return assume_among(w, uw_result_of(w, call), results, among, (uw_tag){0});
}

static uw_term_id trigger_of(uw_walk *w, const uw_action *action) {
  if (action->trigger != UW_ON_ERRNO)
    return uw_result_of(w, action->call);
  return load(w, uw_leaf(w->terms, UW_TERM_ERRNO, 0, 0), 0,
              8U * w->outline->body.unit->module->int_size);
}

bool uw_assume_taken(uw_walk *w, const uw_action *action) {
  return !action->conditional || assume_among(w, trigger_of(w, action),
                                              action->when, true, (uw_tag){0});
}

static bool reads_trusted_literal(const uw_walk *w, uint32_t call) {
  const uw_body *body = &w->outline->body;
  const uw_model *model = uw_callees_of(body, call).model;
  for (uint32_t e = 0;
       model && model->flags & UW_TRUSTS_LITERALS && e < model->effect_count;
       e++)
    if (model->effects[e].kind == UW_READS &&
        uw_literal_at(body,
                      uw_call_operand(body, call, model->effects[e].argument)))
      return true;
  return false;
}

bool uw_assume_skipped(uw_walk *w, const uw_action *action) {
  if (reads_trusted_literal(w, action->call))
    return uw_fail_for(w, 0);
  if (action->trigger == UW_ON_CHANCE)
    return true;
  const char *letters = action->trigger == UW_ON_NO_LETTER
                            ? uw_literal_at(&w->outline->body, action->source)
                            : NULL;
  uint32_t way = letters ? uw_choose(w, (uint32_t)strlen(letters) + 1) : 0;
  if (way)
    return uw_assume_result(
        w, action->call,
        (uw_results){letters[way - 1], letters[way - 1], false}, true);
  return assume_among(w, trigger_of(w, action), action->when, false,
                      (uw_tag){0});
}

/* A guard that singles out a value must be shown to hold. */
static bool assume_guard(uw_walk *w, const uw_action *action,
                         const uw_guard *guard) {
  if (guard->kind != UW_GUARD_RANGE)
    return true;
  uw_term_id value = quantity(w, action, &guard->value);
  if (guard->mask)
    value = uw_apply(w->terms, UW_AND, 64, value,
                     uw_numeral(w->terms, (int64_t)guard->mask));
  return assume_among(w, value, guard->range, true,
                      uw_singles_out(guard) ? uw_suspect(w, UW_DOUBT_TAG, 0)
                                            : (uw_tag){0});
}

/* The array of records must be long enough to have the action's. */
static bool assume_record(uw_walk *w, const uw_action *action) {
  const uw_effect *effect = action->effect;
  uw_size count = effect->repeats ? effect->count : effect->size;
  if (!effect->repeats && action->length != UW_VECTOR_LENGTH)
    return true;
  uw_term_id records = uw_numeral(w->terms, count.number);
  if (count.factors[0] != UW_NO_ARGUMENT)
    records = times(w, records, argument_of(w, action, count.factors[0]));
  if (effect->length.stored && !effect->repeats)
    records = times(w, records, quantity(w, action, &effect->length));
  return uw_assume_between(&w->set, records, action->element + 1, INT64_MAX,
                           uw_suspect(w, UW_DOUBT_LENGTH, 0));
}

/* A string is read up to its terminator, which must be shown to come later. A
 * pointer in a list is seldom null unless it is meant to be the last. */
static bool assume_unterminated(uw_walk *w, const uw_action *action,
                                int64_t distance) {
  bool is_list = action->effect && action->effect->size.unit == UW_SIZE_LIST;
  int64_t width = is_list ? action->number : 1;
  uw_term_id start = uw_action_address(w, action);
  uw_tag tag = is_list ? (uw_tag){0} : uw_suspect(w, UW_DOUBT_LENGTH, 0);
  if (distance / width > LONGEST_STRING)
    return uw_cast_doubt(w, UW_DOUBT_LENGTH, 0);
  for (int64_t at = 0; at + width <= distance; at += width)
    if (!uw_assume_outside(&w->set, load(w, start, at, 8 * (unsigned)width), 0,
                           0, tag))
      return false;
  return true;
}

bool uw_assume_matched(uw_walk *w, uint32_t call) {
  const uw_body *body = &w->outline->body;
  uw_range result;
  uint64_t why = uw_range_of(&w->set, uw_result_of(w, call), false, &result);
  int64_t length = LONGEST_STRING;
  if (!uw_range_is_single(&result) || uw_range_low(&result) ||
      (uw_pair_count(&w->function->insts[call]) > 2 &&
       !uw_is_number(w->terms, uw_value(w, uw_call_operand(body, call, 2)),
                     &length)))
    return true;
  uint32_t side = !uw_literal_at(body, uw_call_operand(body, call, 0));
  const char *literal = uw_literal_at(body, uw_call_operand(body, call, side));
  uw_term_id text = uw_value(w, uw_call_operand(body, call, !side));
  for (int64_t at = 0; literal && at < uw_min(length, LONGEST_STRING) &&
                       (!at || literal[at - 1]);
       at++)
    if (!uw_assume_between(&w->set, load(w, text, at, 8), (int8_t)literal[at],
                           (int8_t)literal[at],
                           (uw_tag){.why = why, .incidental = true}))
      return false;
  return true;
}

bool uw_assume_read(uw_walk *w, const uw_action *action, uw_term_id distance,
                    bool anywhere) {
  const uw_effect *effect = action->effect;
  uw_term_id size = uw_action_size(w, action);
  int64_t bytes = uw_get(w, distance).k;
  /* A precision is there to cut a string short, and seldom to nothing. */
  uw_tag tag = action->limited && !bytes ? (uw_tag){0}
                                         : uw_suspect(w, UW_DOUBT_LENGTH, 0);
  return uw_assume_between(&w->set, distance, 0, INT64_MAX, (uw_tag){0}) &&
         (!size ||
          uw_assume_outside(&w->set, uw_minus(w->terms, size, distance),
                            anywhere ? INT64_MIN : -bytes, 0, tag)) &&
         (!action->string || assume_unterminated(w, action, bytes)) &&
         (!effect || (assume_record(w, action) &&
                      assume_guard(w, action, &effect->guards[0]) &&
                      assume_guard(w, action, &effect->guards[1])));
}
