/* A write lets the fact pass only if it lies elsewhere, which is a constraint
 * on their two offsets. Such a constraint is suspect: programs keep indexes in
 * step by means that no search sees. */
#include "checker/facts.h"

#include "checker/measures.h"
#include "program/operands.h"

enum { SYMBOL_SHIFT = 8 };

uw_term_id uw_path_term(uw_walk *w, const uw_path *path) {
  uw_term_id id = path->global
                      ? uw_leaf(w->terms, UW_TERM_ENTITY, path->global - 1, 0)
                      : uw_value(w, path->ref);
  for (uint32_t s = 0; s < path->length; s++)
    id = path->steps[s] == UW_ANY_STEP
             ? 0
             : uw_memory(w->terms, uw_plus(w->terms, id, path->steps[s]),
                         uw_pointer_bits(w), 0);
  return id;
}

uw_term_id uw_object_address(uw_walk *w, uint32_t object) {
  const uw_object *o = &w->track->objects.items[object];
  return o->home && o->kind != UW_OBJECT_BLOCK
             ? uw_value(w, o->home)
             : uw_leaf(w->terms, UW_TERM_OBJECT, object, 0);
}

static uw_term_id base_term(uw_walk *w, const uw_access *access) {
  return access->base && !access->path.length ? uw_value(w, access->base)
                                              : uw_path_term(w, &access->path);
}

uw_term_id uw_access_offset(uw_walk *w, const uw_access *access) {
  if (access->fixed)
    return uw_numeral(w->terms, access->first);
  uw_term_id pointer = uw_path_term(w, &access->path);
  return uw_minus(w->terms, pointer,
                  access->anchored
                      ? uw_plus(w->terms, base_term(w, access), -access->delta)
                      : uw_object_address(w, access->object));
}

bool uw_assume_aim(uw_walk *w, const uw_access *access, bool hits,
                   uint64_t why) {
  if (access->home || !access->anchored)
    return hits || uw_fail_for(w, why);
  uw_term_id base = base_term(w, access);
  uw_term_id offset =
      uw_minus(w->terms, base, uw_object_address(w, access->object));
  return (hits ? uw_assume_between : uw_assume_outside)(
      &w->set, offset, access->delta, access->delta,
      uw_suspect(w, UW_DOUBT_ALIAS, why));
}

bool uw_place_fact(uw_walk *w, uw_fact fact, const uw_access *access,
                   uint32_t inst) {
  uw_term_id offset = fact.offset;
  if (offset && !(uw_get(w, offset).kinds & ~UW_KIND(UW_TERM_SUM) &
                  ~UW_KIND(UW_TERM_NUMBER) & ~UW_KIND(UW_TERM_SYMBOL))) {
    uw_put_fact(w, &fact);
    return true;
  }
  uw_sum sum;
  uw_sum_of(w->terms, offset, &sum);
  int64_t stride = 0;
  for (uint32_t i = 0; i < sum.count; i++)
    stride = uw_gcd(stride, sum.parts[i].factor);
  int64_t phase = sum.constant;
  if (stride == 1 && access->stride > 1 && access->bits &&
      uw_magnitude(access->first) < UW_FAR) {
    stride = access->stride;
    phase = access->first + access->skip / 8;
  }
  stride = uw_max(stride, 1);
  phase -= uw_floor_div(phase, stride) * stride;
  int64_t low = uw_ceil_div(uw_floor_div(access->low, 8) - phase, stride);
  int64_t high =
      uw_floor_div(uw_floor_div(access->high - 1, 8) - phase, stride);
  if (w->track->objects.items[fact.object].kind != UW_OBJECT_OUTSIDE)
    low = uw_max(low, 0);
  if (low > high)
    return uw_fail_for(w, fact.why);
  uw_term_id index = uw_bounded_leaf(
      w->terms, UW_TERM_SYMBOL, (int64_t)(inst + 1) << SYMBOL_SHIFT,
      low <= -UW_FAR / stride / 2 ? INT64_MIN : low,
      high >= UW_FAR / stride / 2 ? INT64_MAX : high);
  fact.offset =
      uw_add_scaled(w->terms, uw_numeral(w->terms, phase), stride, index);
  uw_put_fact(w, &fact);
  return uw_assume_between(
      &w->set, uw_minus(w->terms, fact.offset, offset), 0, 0,
      uw_suspect(w, access->anchored ? UW_DOUBT_UNFILLED : UW_DOUBT_ALIAS,
                 fact.why));
}

bool uw_meet_write(uw_walk *w, const uw_fact *fact) {
  if (!w->question.written)
    return uw_fail_for(w, fact->why);
  uw_drop_fact(w);
  return true;
}

bool uw_meet_birth(uw_walk *w, const uw_fact *fact, uint32_t inst) {
  if (w->question.written)
    return uw_fail_for(w, fact->why);
  uw_record(w, (uw_step){UW_STEP_ORIGIN, inst, 0, uw_fact_bit(w, fact), NULL});
  uw_drop_fact(w);
  return true;
}

bool uw_forget_address(uw_walk *w, uint32_t object, uw_term_id address) {
  uw_term_id symbol = uw_leaf(w->terms, UW_TERM_OBJECT, object, 0);
  return uw_put_value(&w->set, symbol, address);
}

/* The distances from an access's pointer, in bytes, at which it has the bit. */
static uw_interval reach(const uw_access *access, uint32_t bit) {
  return (uw_interval){
      uw_ceil_div(access->skip - bit, 8),
      uw_floor_div(access->skip + access->bits - 1 - (int64_t)bit, 8)};
}

static bool overlaps(const uw_walk *w, int64_t low, int64_t high,
                     const uw_fact *fact) {
  uw_term offset = uw_get(w, fact->offset);
  return 8 * uw_near(offset.low) + fact->bit < high &&
         low <= 8 * uw_near(offset.high) + fact->bit;
}

bool uw_may_cover(uw_walk *w, const uw_access *access, const uw_fact *fact) {
  if (access->object != fact->object ||
      !overlaps(w, access->low, access->high, fact))
    return false;
  if (!access->bits)
    return true;
  int64_t factor = 1;
  int64_t offset = 0;
  uw_interval within = reach(access, fact->bit);
  uw_term_id distance =
      uw_minus(w->terms, fact->offset, uw_access_offset(w, access));
  uw_term_id core = uw_core_of(w->terms, distance, &factor, &offset);
  uw_range range;
  uw_range_set(&range, within.low, within.high);
  uw_range_unmap(&range, factor, offset);
  uw_range_clip(&range, uw_get(w, core).low, uw_get(w, core).high);
  return range.count;
}

bool uw_may_write(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  const uw_access *at = &event->at;
  if (event->kind == UW_EVENT_WRITE || event->kind == UW_EVENT_LOSE)
    return uw_may_cover(w, at, fact);
  if (event->kind != UW_EVENT_CALL || event->one_way ||
      at->object != fact->object || !overlaps(w, at->low, at->high, fact))
    return false;
  uw_term offset = uw_get(w, fact->offset);
  int64_t low = 8 * uw_near(offset.low) + fact->bit - uw_first_bit(at);
  int64_t high = 8 * uw_near(offset.high) + fact->bit - uw_first_bit(at);
  return uw_has_cell(event->callee, 0, at->fixed ? low : -UW_FAR_BITS,
                     at->fixed ? high + 1 : UW_FAR_BITS, UW_CELL_MODIFIED);
}

static bool assume_distance(uw_walk *w, uw_term_id distance, uw_range *range,
                            const uw_access *access, const uw_fact *fact) {
  if (uw_get(w, distance).op != UW_TERM_NUMBER && !w->question.written &&
      !uw_miss_narrowly(w, fact->why))
    return false;
  return uw_assume_and_log(
      w, distance, range,
      uw_suspect(w, access->anchored ? UW_DOUBT_UNFILLED : UW_DOUBT_ALIAS,
                 fact->why));
}

bool uw_assume_inside(uw_walk *w, const uw_access *access, const uw_fact *fact,
                      bool inside) {
  uw_interval within = reach(access, fact->bit);
  uw_term_id distance =
      uw_minus(w->terms, fact->offset, uw_access_offset(w, access));
  uw_range range;
  uw_range_set(&range, within.low, within.high);
  if (inside)
    return uw_assume(&w->set, distance, &range, (uw_tag){.why = fact->why});
  uw_range_complement(&range);
  return assume_distance(w, distance, &range, access, fact);
}

uw_action uw_action_at(const uw_walk *w, const uw_event *event) {
  const uw_body *body = &w->outline->body;
  const uw_model *model = NULL;
  if (w->function->insts[event->inst].op == UW_CALL)
    model = event->target == UW_NONE ? uw_callees_of(body, event->inst).model
                                     : body->calls->nodes[event->target].model;
  uw_actions actions;
  uw_list_actions(body, event->inst, model, &actions);
  return actions.items[event->action - 1];
}

/* Few devices return part of a record, so only a byte may be left out. */
static bool arrives_whole(const uw_event *event, const uw_action *action,
                          const uw_fact *fact) {
  uw_ref result = uw_make_ref(UW_REF_INST, event->inst);
  return fact->style != UW_READ_AS_BYTE &&
         (action->factors[0] == result || action->factors[1] == result) &&
         action->number == 1 && !(action->factors[0] && action->factors[1]);
}

static bool miss_block(uw_walk *w, const uw_event *event,
                       const uw_action *action, const uw_fact *fact) {
  const uw_access *at = &event->at;
  uw_range range;
  if (action->vague || arrives_whole(event, action, fact)) {
    uw_range_set(&range, uw_floor_div(at->low, 8),
                 uw_floor_div(at->high - 1, 8));
    uw_range_complement(&range);
    uw_count(w, UW_COUNT_INDEX);
    if (!action->vague && !action->conditional && uw_choose(w, 2))
      return uw_assume_between(&w->set, uw_result_of(w, event->inst), INT64_MIN,
                               0, (uw_tag){0});
    return assume_distance(w, fact->offset, &range, at, fact);
  }
  uw_term_id distance = uw_plus(
      w->terms, uw_minus(w->terms, fact->offset, uw_access_offset(w, at)),
      -at->skip / 8);
  uw_term_id size = uw_action_size(w, action);
  if (uw_get(w, distance).low < 0 && uw_choose(w, 2)) {
    uw_range_set(&range, INT64_MIN, -1);
    return assume_distance(w, distance, &range, at, fact);
  }
  uw_range_set(&range, 0, INT64_MAX);
  return uw_assume(&w->set, size, &range, (uw_tag){.incidental = true}) &&
         assume_distance(w, uw_minus(w->terms, distance, size), &range, at,
                         fact);
}

static bool hit(uw_walk *w, const uw_event *event, const uw_action *action,
                const uw_fact *fact) {
  return uw_assume_taken(w, action) &&
         (!event->at.bits || uw_assume_inside(w, &event->at, fact, true)) &&
         (event->at.sure || uw_assume_aim(w, &event->at, true, fact->why)) &&
         uw_meet_write(w, fact);
}

static bool pass_write(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  const uw_access *at = &event->at;
  uw_action action = event->action ? uw_action_at(w, event) : (uw_action){0};
  if (w->question.written && !uw_choose(w, 2))
    return hit(w, event, &action, fact);
  if (action.conditional && !uw_choose(w, 2)) {
    uw_record(w, (uw_step){UW_STEP_FAILURE, event->inst, 0, 0, NULL});
    return uw_assume_skipped(w, &action);
  }
  if (!at->sure && at->anchored && !uw_choose(w, 2))
    return uw_assume_aim(w, at, false, fact->why);
  /* The gaps between the members of elements are mostly padding. */
  if (fact->style == UW_READ_AS_BLOCK && at->bits &&
      8 * at->stride > at->bits && !w->worker->world->options->padding &&
      !uw_cast_doubt(w, UW_DOUBT_PADDING, fact->why))
    return false;
  if (at->bits && !(action.vague && !at->fixed))
    return uw_assume_inside(w, at, fact, false);
  return miss_block(w, event, &action, fact);
}

static bool pass_loss(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  if (w->question.written)
    return uw_meet_write(w, fact);
  if (event->at.path.length && !uw_choose(w, 2))
    return uw_assume_aim(w, &event->at, false, fact->why);
  return uw_assume_outside(&w->set, fact->offset,
                           uw_floor_div(event->at.low, 8),
                           uw_floor_div(event->at.high - 1, 8),
                           uw_suspect(w, UW_DOUBT_ALIAS, fact->why));
}

static bool pass_copy(uw_walk *w, const uw_event *event, uw_fact fact) {
  if (!uw_assume_inside(w, &event->at, &fact, true))
    return false;
  int64_t bit =
      (int64_t)fact.bit - uw_first_bit(&event->at) + event->from->skip;
  uint32_t index = (uint32_t)(event - w->track->events.items);
  if (event->action && uw_action_at(w, event).kind == UW_ACT_RESIZE) {
    uw_action action = uw_action_at(w, event);
    if (uw_find_flag(w, UW_FLAG_GROWN, NULL) == UW_NONE &&
        !uw_assume_between(
            &w->set,
            uw_minus(w->terms, uw_action_size(w, &action), fact.offset), 1,
            INT64_MAX, (uw_tag){.why = fact.why}))
      return false;
    uw_set_flag(w, UW_FLAG_GROWN, 0, fact.why);
  }
  uw_record(w, (uw_step){event->read == UW_NONE ? UW_STEP_COPY : UW_STEP_READ,
                         event->inst, index,
                         uw_fact_bit(w, &fact) - uw_first_bit(&event->at) +
                             event->from->skip,
                         NULL});
  fact.object = event->from->object;
  fact.offset = uw_add_scaled(
      w->terms, uw_plus(w->terms, fact.offset, uw_floor_div(bit, 8)), 1,
      uw_access_offset(w, event->from));
  fact.bit = (uint32_t)(bit - 8 * uw_floor_div(bit, 8));
  if (!event->from->anchored && !w->question.written &&
      !uw_miss_narrowly(w, fact.why))
    return false;
  if (w->function->insts[event->inst].op == UW_LOAD)
    fact.style = event->from->bits == 8 ? UW_READ_AS_BYTE : UW_READ_AS_WORD;
  if (w->question.written && !event->from->home && uw_choose(w, 2))
    return uw_assume_aim(w, event->from, false, fact.why) &&
           uw_meet_write(w, &fact);
  return uw_assume_aim(w, event->from, true, fact.why) &&
         uw_place_fact(w, fact, event->from, event->inst);
}

static bool has_known_size(const uw_walk *w, uw_ref block, int64_t *size) {
  const uw_body *body = &w->outline->body;
  const uw_inst *call = uw_definition(w->function, block);
  const uw_model *model = call && call->op == UW_CALL
                              ? uw_callees_of(body, uw_index_of(block)).model
                              : NULL;
  if (!model ||
      !uw_is_fresh(&w->worker->world->atlas, body, uw_index_of(block)))
    return false;
  uw_actions actions;
  uw_list_actions(body, uw_index_of(block), model, &actions);
  for (uint32_t k = 0; k < actions.count; k++) {
    actions.items[k].sized = actions.items[k].factors[0];
    if (actions.items[k].address == block)
      return uw_fixed_size(body, &actions.items[k], size);
  }
  return false;
}

/* A resized block is new past the end of the old one. Where that is not known,
 * the path must show that there was no old one. */
static bool pass_birth(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  uw_tag tag = {.why = fact->why};
  uw_action action = event->action ? uw_action_at(w, event) : (uw_action){0};
  uw_term_id size = uw_action_size(w, &action);
  uw_range clear;
  uw_range_fill(&clear, 64);
  clear.zeros = action.mask;
  if (w->question.written && action.source && !uw_choose(w, 2))
    return uw_meet_write(w, fact);
  if ((action.conditional &&
       !uw_assume_result(w, event->inst, action.when, true)) ||
      (size && uw_find_flag(w, UW_FLAG_GROWN, NULL) == UW_NONE &&
       !uw_assume_between(&w->set, uw_minus(w->terms, size, fact->offset), 1,
                          INT64_MAX, tag)))
    return false;
  tag = uw_suspect(w, UW_DOUBT_ALIAS, fact->why);
  int64_t old_size = 0;
  if (action.kind == UW_ACT_RESIZE &&
      has_known_size(w, action.source, &old_size)) {
    if (!uw_assume_between(&w->set, fact->offset, old_size, INT64_MAX,
                           (uw_tag){.why = fact->why}))
      return false;
  } else if (action.kind == UW_ACT_RESIZE
                 ? !uw_assume_between(&w->set, uw_value(w, action.source), 0, 0,
                                      tag)
                 : action.mask &&
                       !uw_assume(&w->set, uw_value(w, action.source), &clear,
                                  tag))
    return false;
  return (!event->action ||
          uw_assume_outside(&w->set, uw_path_term(w, &event->at.path), 0, 0,
                            (uw_tag){.why = fact->why})) &&
         uw_meet_birth(w, fact, event->inst);
}

/* Whether this instruction makes the fact's object, which was not there before.
 */
static bool defines(const uw_walk *w, uint32_t inst, const uw_fact *fact) {
  const uw_object *object = &w->track->objects.items[fact->object];
  const uw_inst *at = &w->function->insts[inst];
  if (object->kind == UW_OBJECT_VALUE && !object->home)
    return at->op == UW_RETURN;
  if (object->kind == UW_OBJECT_LOCAL)
    return at->op == UW_DECLARE && at->a == object->home;
  return object->home == uw_make_ref(UW_REF_INST, inst);
}

bool uw_pass_events(uw_walk *w, uint32_t inst, uw_ref chosen, uint32_t target) {
  uw_fact fact;
  if (!uw_find_fact(w, &fact))
    return true;
  uint32_t at = w->function->insts[inst].op == UW_PHI
                    ? w->function->blocks[w->outline->shape->block_of[inst]]
                    : inst;
  const uw_event *events = w->track->events.items;
  for (const uw_event *e = events + uw_first_event(w->track, at);
       e < events + w->track->events.count && e->inst == at; e++) {
    if (e->at.object != fact.object || e->kind == UW_EVENT_CALL ||
        e->kind == UW_EVENT_YIELD || e->chosen != chosen ||
        (e->target != UW_NONE && e->target != target))
      continue;
    if (e->kind == UW_EVENT_BIRTH)
      return pass_birth(w, e, &fact);
    if (!uw_may_cover(w, &e->at, &fact))
      continue;
    bool exact = uw_get(w, fact.offset).op == UW_TERM_NUMBER;
    if (e->kind == UW_EVENT_COPY) {
      bool last = e + 1 == events + w->track->events.count ||
                  e[1].kind != UW_EVENT_COPY || e[1].inst != at ||
                  e[1].at.object != fact.object;
      if ((exact && last) || !uw_choose(w, 2))
        return pass_copy(w, e, fact);
    } else if (e->kind == UW_EVENT_READ) {
      if (e->certain && exact && !w->question.written)
        return uw_fail_for(w, fact.why);
    } else if (!(e->kind == UW_EVENT_LOSE ? pass_loss : pass_write)(w, e,
                                                                    &fact)) {
      return false;
    }
    uw_fact still;
    if (!uw_find_fact(w, &still))
      return true;
  }
  return !defines(w, inst, &fact) || uw_meet_write(w, &fact);
}
