/* The exact search, which looks for a small run that reads an unwritten
 * element.
 *
 * The ordinary search lets one round of a loop stand for all, and one write at
 * an index cover all that it may. That hides an array that is filled to one
 * count and read to another. The exact search goes round each loop as often as
 * the run would, and tries a few small values for each index and length.
 *
 * It is free to choose input, and nothing else: the program's own data keeps
 * counts and indexes in step, so a path that guesses at it is dropped.
 *
 * It also serves to refute a hit that came through a round that stands for
 * many. It then makes every guess and pins nothing, and gives up at a loop that
 * has no known end. */
#include "analysis/qualify/query.h"

enum {
  TRIED_VALUES = 4,
  GUESSED_ROUNDS = 4,
  EARLY_GUESSES = 3,
  SET_LIMIT = 127,
  MOST_INPUTS = 16,
  WITNESSES = 8,
  PEELED = 5
};

static bool is_free(const uw_query *q, uw_term_id id) {
  return !(uw_get(q, id).flags & (UW_FROM_UNSEEN | UW_FROM_SKIPPED));
}

/* The count that a size or an offset is a multiple of. */
static uw_term_id count_behind(const uw_query *q, uw_term_id id) {
  for (int n = 0; n < PEELED; n++) {
    uw_term term = uw_get(q, id);
    if (!uw_is_cast(term.op) && ((term.op != UW_MUL && term.op != UW_SHL) ||
                                 uw_get(q, term.b).op != UW_TERM_NUMBER))
      break;
    id = term.a;
  }
  return id;
}

bool uw_pin(uw_query *q, uw_state *s, uw_term_id pointer, uw_term_id amount) {
  uw_term_id base = uw_base(&q->terms, pointer);
  if (!q->exact || q->refuting || !amount || uw_is_tainted(q, amount) ||
      !(uw_has_gaps(s, base) || uw_is_fixed(q, base)))
    return true;
  uw_term_id count = count_behind(q, amount);
  uw_range range;
  uw_range_of(q, s, count, &range);
  if (uw_range_is_single(&range))
    return true;
  if (!is_free(q, count)) {
    q->blinded = true;
    return true;
  }
  uw_range_clip(&range, 0, UW_FAR);
  /* The last try is of the largest value, if the program has set a limit. */
  int tries = TRIED_VALUES + (uw_range_high(&range) < SET_LIMIT);
  for (int n = 0; n < tries && range.count; n++) {
    int64_t value =
        n < TRIED_VALUES ? uw_range_low(&range) : uw_range_high(&range);
    uw_state pinned = uw_fork(q, s);
    if (uw_assume_between(q, &pinned, count, value, value))
      uw_suspend(q, &pinned, false);
    uw_range_remove(&range, value, value);
  }
  s->ended = true;
  return false;
}

/* Whether the way to block `to` stays in a loop that the branch can leave. */
static bool prolongs_loop(const uw_state *s, uint32_t to) {
  const uw_inst *branch = uw_inst_at(uw_here(s));
  const uw_shape *shape = s->frame->shape;
  for (uint32_t k = 0; s->rounds->frame == s->frame && k < branch->list_count;
       k++)
    if (!uw_in_loop(shape, s->frame->function->lists[branch->list + k],
                    s->rounds->loop))
      return uw_in_loop(shape, to, s->rounds->loop);
  return false;
}

void uw_vet_guess(uw_query *q, uw_state *s, uw_term_id term, uint32_t to) {
  bool blind = !is_free(q, term) && !q->refuting;
  bool endless =
      s->rounds && s->rounds->phase >= GUESSED_ROUNDS && prolongs_loop(s, to);
  q->blinded |= blind;
  s->blind_guesses += blind;
  /* On its way to the candidate a path may guess at a few things. */
  if (endless || (blind && (s->seeded || s->blind_guesses > EARLY_GUESSES)))
    uw_cast_doubt(q, s, UW_DOUBT_UNFILLED);
  if (endless && q->refuting)
    q->steps_left = 0;
}

/* Gives the inputs of a term values that keep all the path's guesses. Ranges
 * alone would let through guesses that only arithmetic sets against each other.
 */
static bool choose_inputs(uw_query *q, uw_state *s, uw_term_id id, int depth,
                          int *left) {
  uw_term term = uw_get(q, id);
  if (!(term.flags & UW_FROM_INPUT) || !depth || !*left)
    return true;
  if (uw_is_compound(term.op))
    return choose_inputs(q, s, term.a, depth - 1, left) &&
           choose_inputs(q, s, term.b, depth - 1, left);
  uw_range range;
  uw_range_of(q, s, id, &range);
  if (uw_range_is_single(&range))
    return true;
  --*left;
  for (int n = 0; n < WITNESSES && range.count; n++) {
    int64_t value = uw_range_high(&range) < 0
                        ? uw_range_high(&range)
                        : (int64_t)uw_range_unsigned_low(&range);
    if (value >= 0)
      value |= (int64_t)(range.ones & INT64_MAX);
    uw_state chosen = uw_fork(q, s);
    if (uw_assume_between(q, &chosen, id, value, value) &&
        !uw_is_contradictory(q, &chosen)) {
      s->bounds = chosen.bounds;
      return true;
    }
    uw_range_remove(&range, uw_min(value, 0), value);
  }
  return false;
}

bool uw_is_exact_hit(uw_query *q, uw_state *s, const uw_hit *hit) {
  /* A short read of a record is an error that few devices ever make. */
  if (hit->doubt || s->doubt ||
      (s->read_short && uw_inst_at(hit->read)->bits != 8))
    return false;
  int left = MOST_INPUTS;
  for (const uw_event *e = s->trace; e && left && !q->refuting; e = e->before)
    if (e->kind == UW_EVENT_GUESS &&
        !choose_inputs(q, s, e->term, PEELED, &left))
      return false;
  return true;
}
