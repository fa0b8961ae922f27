/* Sets up a query, makes its frames, and drives its search. */
#include "analysis/qualify/query.h"

#include "support/bitset.h"

enum {
  MOST_REFINEMENTS = 16,
  SMALL_SEARCH = 100, /* states */
  NEAR = 24,          /* blocks */
  SMALL_LOOP = 64,    /* blocks */
  MOST_HOPS = 32,
  LAST_KEY = 1 << 30
};

static const uw_shape *shape_for(uw_query *q, uint32_t entity) {
  uw_worker *worker = q->worker;
  uint32_t index = uw_map_get(&worker->shape_index, entity);
  if (index)
    return worker->shapes.items[index - 1];
  const uw_program *program = q->survey->program;
  const uw_function *function = program->entities[entity].function;
  const uw_shape *shape = uw_shape_of(
      &worker->cache, uw_unit_of(program, entity)->module, function);
  UW_PUSH(&worker->cache, worker->shapes, shape);
  *uw_map_slot(&worker->cache, &worker->shape_index, entity) =
      worker->shapes.count;
  worker->cached_insts += function->inst_count;
  return shape;
}

static void add_block(uw_query *q, uint64_t *slice, uw_ids *work,
                      uint32_t block) {
  if (!uw_bit_test(slice, block)) {
    uw_bit_set(slice, block);
    UW_PUSH(q->arena, *work, block);
  }
}

/* The blocks that lead to `site`. Of a large loop around it, only those that
 * also lead there within one round or follow from it, so that the cases of an
 * interpreter are each searched alone. */
static const uint64_t *slice_to(uw_query *q, const uw_frame *frame,
                                uint32_t site) {
  const uw_shape *shape = frame->shape;
  const uw_flow *flow = &shape->flow;
  uint64_t *slice = uw_bits_new(q->arena, flow->count);
  uint32_t home = site == UW_NONE ? 0 : shape->block_of[site];
  const uw_loop *loop = shape->loop[home];
  while (loop && loop->parent)
    loop = loop->parent;
  bool large = loop && loop->last - loop->header > SMALL_LOOP;
  uw_ids work = {0};
  add_block(q, slice, &work, home);
  while (large && work.count) {
    const uw_inst *end = uw_terminator(frame->function, UW_POP(work));
    for (uint32_t k = 0; k < end->list_count; k++) {
      uint32_t to = frame->function->lists[end->list + k];
      if (to > home && uw_in_loop(shape, to, loop))
        add_block(q, slice, &work, to);
    }
  }
  if (large)
    UW_PUSH(q->arena, work, home);
  while (work.count) {
    uint32_t block = UW_POP(work);
    if (!frame->parent && block == q->start && (large || !loop))
      continue;
    for (uint32_t p = flow->first_pred[block]; p < flow->first_pred[block + 1];
         p++)
      if (!large || flow->preds[p] < block || !shape->loop[block] ||
          !uw_in_loop(shape, home, shape->loop[block]))
        add_block(q, slice, &work, flow->preds[p]);
  }
  return slice;
}

/* A dominator of `site`, or the entry if that is not much further. */
static uint32_t block_near(const uw_shape *shape, uint32_t site) {
  uint32_t home = shape->block_of[site];
  uint32_t block = home;
  while (block && home - shape->flow.dominator[block] <= NEAR / 2)
    block = shape->flow.dominator[block];
  return home > NEAR ? block : 0;
}

static uint32_t function_at_level(const uw_query *q, uint32_t level) {
  return level < q->chain_length ? q->chain[level].function
                                 : q->candidate.site.function;
}

static uint32_t site_at_level(const uw_query *q, uint32_t level) {
  return level < q->chain_length ? q->chain[level].inst
                                 : q->candidate.site.inst;
}

static uint32_t level_of(const uw_query *q, const uw_frame *parent,
                         uint32_t call, uint32_t entity) {
  if (!parent)
    return 0;
  return parent->level < q->chain_length &&
                 q->chain[parent->level].inst == call &&
                 function_at_level(q, parent->level + 1) == entity
             ? parent->level + 1
             : UW_NONE;
}

static uint64_t frame_key(const uw_frame *parent, uint32_t call,
                          uint32_t entity) {
  return (uint64_t)(parent ? parent->base + call : 0) << 32 | entity;
}

const uw_frame *uw_entered_frame(const uw_query *q, uw_point call) {
  uint32_t index =
      uw_map_get(&q->frame_index, frame_key(call.frame, call.inst, UW_NONE));
  return index ? q->frames.items[index - 1] : NULL;
}

/* Skips double in length as in a skew-binary number, so that any ancestor is a
 * logarithmic number of them away. */
static const uw_frame *skip_from(const uw_frame *parent) {
  const uw_frame *once = parent ? parent->skip : NULL;
  return once && once->skip &&
                 parent->depth - once->depth == once->depth - once->skip->depth
             ? once->skip
             : parent;
}

uw_point uw_point_at_depth(uw_point point, uint32_t depth) {
  const uw_frame *frame = point.frame;
  if (frame->depth <= depth)
    return point;
  while (frame->depth > depth + 1)
    frame = frame->skip->depth > depth ? frame->skip : frame->parent;
  return (uw_point){frame->parent, frame->call};
}

const uw_frame *uw_frame_for(uw_query *q, const uw_frame *parent, uint32_t call,
                             uint32_t entity) {
  uint32_t index = uw_map_get(&q->frame_index, frame_key(parent, call, entity));
  if (index)
    return q->frames.items[index - 1];
  if (q->next_key > LAST_KEY)
    return NULL;
  const uw_program *program = q->survey->program;
  uw_frame *frame = UW_NEW(q->arena, uw_frame, 1);
  *frame = (uw_frame){
      .parent = parent,
      .skip = skip_from(parent),
      .call = call,
      .entity = entity,
      .depth = parent ? parent->depth + 1 : 0,
      .repeats = parent && (parent->repeats ||
                            parent->shape->loop[parent->shape->block_of[call]]),
      .level = level_of(q, parent, call, entity),
      .base = q->next_key,
      .unit = uw_unit_of(program, entity),
      .function = program->entities[entity].function,
      .shape = shape_for(q, entity)};
  frame->last_level =
      frame->level == UW_NONE ? parent->last_level : frame->level;
  if (frame->level != UW_NONE)
    frame->slice = slice_to(q, frame, site_at_level(q, frame->level));
  q->next_key =
      uw_key_of(frame, uw_make_ref(UW_REF_LOCAL, frame->function->local_count));
  UW_PUSH(q->arena, q->frames, frame);
  *uw_map_slot(q->arena, &q->frame_index, frame_key(parent, call, entity)) =
      q->frames.count;
  *uw_map_slot(q->arena, &q->frame_index, frame_key(parent, call, UW_NONE)) =
      q->frames.count;
  return frame;
}

uw_state uw_fork(uw_query *q, const uw_state *s) {
  uw_tries_freeze(&q->tries);
  return *s;
}

void uw_suspend(uw_query *q, uw_state *s, bool meets) {
  if (q->exact && s->doubt) {
    s->ended = true;
    return;
  }
  uw_tries_freeze(&q->tries);
  uw_state *waiting = uw_copy(q->arena, s, sizeof *s);
  bool deferred = s->doubt != UW_NO_DOUBT && !q->target;
  if (meets)
    ifds_search_offer(&q->search, waiting, deferred);
  else
    ifds_search_push(&q->search, waiting, deferred);
  s->ended = true;
}

void uw_record(uw_query *q, uw_state *s, uw_event_kind kind, uint32_t detail,
               uw_term_id term) {
  uw_event event = {s->trace, kind, uw_here(s), detail, term};
  s->trace = uw_copy(q->arena, &event, sizeof event);
}

void uw_cast_doubt(uw_query *q, uw_state *s, uw_doubt doubt) {
  if (s->doubt)
    return;
  s->doubt = doubt;
  uw_record(q, s, UW_EVENT_DOUBT, doubt, 0);
}

const uw_link_list *uw_prepend(uw_query *q, const uw_link_list *list,
                               uw_point point, uw_term_id term) {
  uw_link_list link = {list, point, term};
  return uw_copy(q->arena, &link, sizeof link);
}

bool uw_may_precede(uw_point a, uw_point b) {
  a = uw_point_at_depth(a, b.frame->depth);
  b = uw_point_at_depth(b, a.frame->depth);
  for (int hops = 0; a.frame != b.frame; hops++) {
    uw_point *deeper = a.frame->depth > b.frame->depth ? &a : &b;
    if (hops == MOST_HOPS)
      return true;
    *deeper = (uw_point){deeper->frame->parent, deeper->frame->call};
  }
  uint32_t block = uw_block_at(a);
  uint32_t floor = a.frame->shape->floor[block];
  return a.inst <= b.inst || a.frame->repeats ||
         ((floor < block || a.frame->shape->loop[block]) &&
          floor <= uw_block_at(b));
}

bool uw_is_seed(const uw_query *q, const uw_state *s) {
  uint32_t site = q->candidate.site.inst;
  return s->frame->level == q->chain_length &&
         s->inst == (site == UW_NONE ? 0 : site);
}

void uw_seed_object(uw_query *q, uw_state *s, uw_term_id object, int64_t from) {
  if (from >= uw_get(q, object).k)
    return;
  s->seeded = true;
  uw_record(q, s, UW_EVENT_SEED, 0, object);
  uw_open_gap(q, s,
              (uw_gap){.object = object,
                       .low = 8 * from,
                       .high = 8 * uw_get(q, object).k});
}

static bool still_tainted(uw_query *q, const uw_state *s,
                          const uw_link_list *link) {
  if (!uw_is_tainted(q, uw_trie_get(&q->tries, s->values, link->term)))
    return false;
  return link->point.frame != s->frame || link->point.inst == UW_NONE ||
         (link->point.inst < s->inst &&
          uw_is_live(s->frame->shape, link->point.inst, s->inst));
}

static void drop_dead_facts(uw_query *q, uw_state *s) {
  const uw_link_list *link = s->tainted;
  while (link && still_tainted(q, s, link))
    link = link->next;
  if (link) {
    link = s->tainted;
    for (s->tainted = NULL; link; link = link->next)
      if (still_tainted(q, s, link))
        s->tainted = uw_prepend(q, s->tainted, link->point, link->term);
  }
  const uw_candidate *candidate = &q->candidate;
  if (s->gaps && !s->jumps && s->frame->level == q->chain_length &&
      candidate->horizon != UW_NONE &&
      !uw_may_precede(uw_here(s), (uw_point){s->frame, candidate->horizon}))
    uw_forget_object(
        q, s, uw_value(q, s, uw_make_ref(UW_REF_LOCAL, candidate->local)));
}

bool uw_is_wanted(uw_query *q, uw_state *s) {
  drop_dead_facts(q, s);
  if (q->target && s->seeded)
    return s->jumps || uw_may_precede(uw_here(s), q->target->read);
  if (s->tainted || s->gaps)
    return true;
  /* With no fact, a path is of use only on its way to the candidate. */
  uw_point at = uw_point_at_depth(uw_here(s), s->frame->last_level);
  uint32_t site = site_at_level(q, at.frame->level);
  return uw_bit_test(at.frame->slice, uw_block_at(at)) && site != UW_NONE &&
         (!s->seeded || s->rounds) &&
         (s->rounds || uw_may_precede(at, (uw_point){at.frame, site}));
}

uw_query *uw_query_new(const uw_survey *survey, uw_worker *worker,
                       uw_map *opened, uw_candidate candidate,
                       const uw_site *chain, uint32_t chain_length, bool near) {
  uw_arena *arena = &worker->scratch;
  uw_query *q = UW_NEW(arena, uw_query, 1);
  *q = (uw_query){.survey = survey,
                  .worker = worker,
                  .arena = arena,
                  .candidate = candidate,
                  .chain = chain,
                  .chain_length = chain_length,
                  .opened = opened,
                  .next_key = 1};
  uw_terms_init(&q->terms, arena);
  uw_tries_init(&q->tries, arena);
  UW_PUSH(arena, q->cells, (uw_cell){0});
  UW_PUSH(arena, q->sources, (uw_source){.local = UW_NONE});
  if (near && site_at_level(q, 0) != UW_NONE)
    q->start =
        block_near(shape_for(q, function_at_level(q, 0)), site_at_level(q, 0));
  q->root = uw_frame_for(q, NULL, 0, function_at_level(q, 0));
  uw_count(q, UW_COUNT_QUERIES);
  return q;
}

static void start(uw_query *q) {
  const uw_function *function = q->root->function;
  uw_state s = {.frame = q->root,
                .inst = function->blocks[q->start],
                .previous = UW_NONE};
  bool is_main = uw_is_main(q->survey->program, q->root->entity);
  for (uint32_t k = 0; k < function->param_count; k++)
    uw_bind(q, &s, uw_make_ref(UW_REF_PARAM, k),
            uw_fresh(q, &s, -2 - (int64_t)k, function->params[k].bits,
                     is_main ? UW_FROM_INPUT : UW_FROM_UNSEEN));
  if (uw_is_seed(q, &s) && q->candidate.site.inst == UW_NONE)
    uw_seed_object(
        q, &s, uw_value(q, &s, uw_make_ref(UW_REF_LOCAL, q->candidate.local)),
        0);
  uw_suspend(q, &s, false);
}

static void drain(uw_query *q, bool deferred) {
  while (!q->finished) {
    const uw_state *next = ifds_search_next(&q->search, deferred);
    if (!next)
      return;
    uw_state s = *next;
    uw_execute(q, &s);
  }
}

/* Returns whether any state may have woken. */
static bool refine(uw_query *q, int *refinements) {
  if (q->finished || !q->steps_left)
    return false;
  if (q->search.parked.count)
    uw_qualify_closed_ways(q, q->search.admitted.count > SMALL_SEARCH);
  if (!q->refined)
    return false;
  q->refined = false;
  if (++*refinements > MOST_REFINEMENTS) {
    q->search.lossy = true;
    return false;
  }
  q->active = q->qualifiers.count;
  ifds_search_requalify(&q->search);
  return true;
}

void uw_query_run(uw_query *q, uint64_t steps) {
  q->steps_left = q->steps_given = steps;
  uw_map_clear(&q->crossed);
  q->search = (ifds_search){.arena = q->arena,
                            .describe = uw_describe,
                            .context = q,
                            .steps_left = &q->steps_left};
  q->hits.items = NULL;
  q->hits.count = q->hits.capacity = 0;
  q->finished = q->target_written = false;
  q->active = q->closed.count = 0;
  uw_map_clear(&q->entered);
  q->refined = q->qualifiers.count > 0;
  start(q);
  int refinements = 0;
  do {
    do
      drain(q, false);
    while (refine(q, &refinements));
    drain(q, true);
  } while (refine(q, &refinements));
  q->worker->counts[UW_COUNT_STEPS] += q->steps_given - q->steps_left;
}
