/* The search is depth-first, with a frame for each step of the path so far. It
 * learns from each failure (lessons.h), and sketches before it checks
 * (focus.h).
 *
 * A path that comes round a cycle to a block that it has been at ends if what
 * it needs now includes what it needed then: that is induction. */
#include "checker/search.h"

#include "checker/edge.h"
#include "checker/finish.h"
#include "checker/focus.h"
#include "checker/handover.h"
#include "checker/instruction.h"
#include "checker/lessons.h"
#include "checker/origin.h"
#include "checker/start.h"
#include "checker/trim.h"
#include "checker/widen.h"

typedef enum step_kind { START, INSTRUCTION, WIDEN, EDGE, FINISH } step_kind;

typedef struct frame {
  step_kind kind;
  uint32_t block, inst;
  uint32_t first, count; /* its constraints, in `saved` */
  uint32_t logged, learnt;
  uint32_t before; /* the last frame at the start of this block, plus one */
  uint32_t rounds;
  bool went_back, again, exactly;
  const uw_trail *trail;
  uint64_t core;
  uint64_t hypothesis; /* the part of it that every induction has relied on */
  bool inducts;
  uint64_t unfocused; /* its constraints that a sketch would not have */
  uint32_t joins;     /* of the sketch, that the path has followed */
  uw_choices choices;
} frame;

struct uw_search {
  uw_walk w;
  UW_VECTOR(frame) frames;
  UW_VECTOR(uw_constraint) saved;
  uw_lessons lessons;
  uw_focus focus;
  enum { SKETCH, CHECK, PLAIN } mode;
  /* As they were when the check of the last sketch began. */
  bool was_undecided;
  uint32_t had_learnt;
  uint64_t sketched; /* the steps when the last sketch began */
  uw_map by_block;   /* the last frame at its start, plus one */
  uint64_t steps, budget, core;
  bool exhausted;
};

static uint64_t budget_for(const uw_walk *w) {
  uint32_t given = w->worker->world->options->budget;
  uint64_t size = w->function->block_count + w->function->inst_count / 16 +
                  (w->track ? w->track->reads.count : 0);
  if (w->question.kind == UW_ASK_CALLERS)
    size = (uint64_t)w->outline->body.calls->nodes[w->question.function]
               .caller_count *
           4;
  if (w->question.kind == UW_ASK_SITE)
    size /= 4;
  if (uw_is_about_values(w))
    return w->question.of_memory
               ? UW_VALUE_STEPS + 4 * w->function->block_count
               : 4 * (uint64_t)UW_VALUE_STEPS + UW_STEPS_A_BLOCK / 2 * size;
  if (w->question.exact)
    return given ? given : UW_ELEMENT_STEPS;
  return given ? given : UW_STEPS + UW_STEPS_A_BLOCK * size;
}

uw_search *uw_search_new(uw_worker *worker, uw_arena *arena,
                         const uw_words *key) {
  uw_search *s = UW_NEW(arena, uw_search, 1);
  uw_walk *w = &s->w;
  const uw_world *world = worker->world;
  memcpy(&w->question, key->items, sizeof w->question);
  w->formula = key->items + UW_QUESTION_WORDS;
  w->worker = worker;
  w->arena = arena;
  w->outline = uw_outline_for(worker, w->question.function);
  w->function = w->outline->body.function;
  w->track = uw_track_of(world, &w->question);
  w->start = UW_NONE;
  /* Far from a suspect argument, input has been through checks of all kinds. */
  w->set.distrusts_input =
      w->question.kind == UW_ASK_SITE && w->question.depth &&
      !uw_is_main(world->calls.program, w->question.function);
  w->terms = &w->set.terms;
  *w->terms =
      (uw_terms){.arena = arena,
                 .program = world->calls.program,
                 .effects = world->effects,
                 .big_endian = w->outline->body.unit->module->big_endian};
  uw_terms_init(w->terms);
  w->operands = (uw_operands){.terms = w->terms, .outline = w->outline};
  if (w->question.avoided)
    uw_bind_constants(w);
  s->budget = budget_for(w);
  /* The first path of a question about values mostly answers it. */
  s->mode = w->question.exact ? PLAIN : uw_is_about_values(w) ? CHECK : SKETCH;
  UW_RESERVE(arena, s->saved, UW_CONSTRAINT_ROOM);
  UW_PUSH(arena, s->frames, (frame){.kind = START});
  return s;
}

static uint32_t place_of(const frame *f) {
  return 2 * f->inst + (f->kind == INSTRUCTION);
}

static uint64_t all_of(const frame *f) { return (UINT64_C(1) << f->count) - 1; }

static bool is_at_join(const uw_search *s, const frame *f) {
  return f->kind == EDGE && uw_pred_count(s->w.outline->shape, f->block) > 1;
}

static bool follows(uw_walk *w, uw_constraint needed, uint64_t *why) {

  if (uw_holds(&w->set, needed, why))
    return true;
  bool suspect = !uw_is_suspect(needed.tag);
  for (uint32_t i = 0; !suspect && i < w->set.count; i++)
    suspect = uw_is_suspect(w->set.items[i].tag);
  return suspect && !uw_is_mark(w, needed.term) &&
         uw_implies(&w->set, needed.term, uw_range_at(&w->set, needed), false,
                    why);
}

/* Once a loop's entry has failed, its core is tried as the hypothesis. */
static bool is_closed_by_induction(uw_search *s, uint32_t latest) {
  for (uint32_t n = latest; n; n = s->frames.items[n - 1].before) {
    frame *f = &s->frames.items[n - 1];
    uint64_t all = all_of(f);
    uint64_t needed = f->went_back || f->again ? f->core & all : all;
    uint64_t why = 0;
    uint32_t i = 0;
    while (i < f->count && (!(needed >> i & 1) ||
                            follows(&s->w, s->saved.items[f->first + i], &why)))
      i++;
    if (i < f->count)
      continue;
    f->hypothesis = f->inducts ? f->hypothesis & needed : needed;
    f->core |= needed;
    f->inducts = true;
    return !uw_fail_for(&s->w, why);
  }
  return false;
}

static step_kind next_kind(uw_walk *w, bool widened) {
  if (widened)
    return EDGE;
  if (uw_is_settled(w))
    return FINISH;
  if (uw_skip_ahead(w))
    return INSTRUCTION;
  return w->block ? EDGE : FINISH;
}

static bool enter_join(uw_search *s, frame *f, bool widened) {
  uint32_t *latest = uw_map_slot(s->w.arena, &s->by_block, f->block);
  f->before = *latest;
  if (is_closed_by_induction(s, f->before))
    return false;
  if (f->before && s->frames.items[f->before - 1].went_back)
    f->rounds = s->frames.items[f->before - 1].rounds + 1;
  if (f->rounds && !widened) {
    f->kind = WIDEN;
    return true;
  }
  *latest = s->frames.count + 1;
  if (s->mode == CHECK)
    f->choices.lead = uw_guided_way(&s->focus, f->block, &f->joins);
  return true;
}

/* Makes the frame of the path's next step, unless that is known to fail. */
static bool go_on(uw_search *s) {
  uw_walk *w = &s->w;
  const frame *last = &UW_LAST(s->frames);
  const uw_constraint *before = s->saved.items + last->first;
  bool widened = last->kind == WIDEN;
  if (s->mode == SKETCH && !widened)
    uw_blur(&s->focus, w, before, last->count);
  if (!uw_trim(w, all_of(last)))
    return false;
  frame f = {.kind = next_kind(w, widened),
             .first = s->saved.count,
             .count = w->set.count,
             .logged = w->log.count,
             .learnt = s->lessons.all.count,
             .joins = last->joins,
             .trail = w->trail};
  f.block = w->block;
  f.inst = w->inst;
  if (s->mode == CHECK && !widened)
    f.unfocused = uw_out_of_focus(&s->focus, w, before, last->count);
  if ((f.kind != FINISH && uw_is_known_to_fail(&s->lessons, w, place_of(&f))) ||
      (is_at_join(s, &f) && !enter_join(s, &f, widened)))
    return false;
  UW_RESERVE(w->arena, s->saved, f.count);
  memcpy(s->saved.items + f.first, w->set.items,
         f.count * sizeof(uw_constraint));
  s->saved.count += f.count;
  UW_PUSH(w->arena, s->frames, f);
  return true;
}

static uint32_t way_of(const uw_walk *w, const frame *f) {
  return ((f->choices.count ? f->choices.taken[0] : 0) + f->choices.lead) %
         uw_pred_count(w->outline->shape, f->block);
}

static bool take_step(uw_search *s, frame *f) {
  uw_walk *w = &s->w;
  if (f->kind == START)
    return uw_start_path(w);
  if (f->kind == INSTRUCTION)
    return uw_pass_instruction(w);
  if (f->kind == FINISH)
    return uw_finish_path(w);
  if (f->kind == EDGE) {
    uint32_t way = way_of(w, f);
    f->went_back = uw_preds(w->outline->shape, f->block)[way] >= f->block;
    return uw_pass_edge(w);
  }
  const frame *last = &s->frames.items[f->before - 1];
  return f->exactly ||
         uw_widen(w, &(uw_last_round){s->saved.items + last->first, last->count,
                                      f->rounds, last->logged});
}

static void restore(uw_search *s, frame *f) {
  uw_walk *w = &s->w;
  w->block = f->block;
  w->inst = f->inst;
  w->trail = f->trail;
  w->log.count = f->logged;
  w->set.raised = 0;
  w->set.count = f->count;
  for (uint32_t i = 0; i < f->count; i++) {
    w->set.items[i] = s->saved.items[f->first + i];
    w->set.items[i].tag.why = UINT64_C(1) << i;
  }
  w->choices = &f->choices;
  f->choices.used = 0;
  f->choices.answer = NULL;
}

/* A case that was to blame is followed by another that avoids its part in it.
 */
static bool next_case(uw_search *s, frame *f, uint32_t blamed) {
  uw_choices *c = &f->choices;
  if (!blamed || !c->answer)
    return false;
  if (c->tried_count == UW_MOST_CASES) {
    s->w.undecided = s->exhausted = true;
    return false;
  }
  uw_tried *tried = UW_NEW(s->w.arena, uw_tried, 1);
  *tried = (uw_tried){c->answer, blamed, c->tried};
  c->tried = tried;
  c->tried_count++;
  return true;
}

static bool next_alternative(uw_search *s, frame *f, uint64_t why) {
  uw_choices *c = &f->choices;
  f->core |= why & UW_OWN_REASONS;
  if (f->kind == WIDEN)
    f->again |= (why & UW_BY_WIDENING) != 0;
  else if (next_case(s, f, (uint32_t)(why >> UW_MOST_CONSTRAINTS)))
    return true;
  c->tried = NULL;
  c->tried_count = 0;
  bool chose = c->count;
  for (c->count = c->used; c->count; c->count--)
    if (++c->taken[c->count - 1] < c->of[c->count - 1])
      return true;
  if (f->kind == WIDEN) {
    bool unrolls =
        f->again && !f->exactly &&
        f->rounds < (s->w.question.exact ? UW_MOST_ROUNDS : UW_MOST_ROUNDS / 2);
    f->exactly = true;
    return unrolls;
  }
  /* The induction holds only if it assumed all that it went on to need. */
  if (f->inducts && f->core & ~f->hypothesis) {
    uw_keep_lessons(&s->lessons, s->w.arena, f->learnt);
    f->inducts = false;
    return f->again = true;
  }
  if (f->kind != START && f->kind != FINISH &&
      (chose || f->kind == EDGE || c->answer))
    uw_add_lesson(&s->lessons, s->w.arena, place_of(f),
                  s->saved.items + f->first, f->core & all_of(f));
  return false;
}

/* The reasons for some of a frame's constraints, in the frame before it. */
static uint64_t reasons_for(const uw_search *s, const frame *f, uint64_t bits) {
  uint64_t why = 0;
  for (bits &= all_of(f); bits; bits &= bits - 1)
    why |= s->saved.items[f->first + __builtin_ctzll(bits)].tag.why;
  return why;
}

static const frame *pop_frame(uw_search *s) {
  const frame *f = &UW_POP(s->frames);
  if (is_at_join(s, f))
    *uw_map_slot(s->w.arena, &s->by_block, f->block) = f->before;
  s->saved.count = f->first;
  return f;
}

static void back_up(uw_search *s, uint64_t why) {
  while (s->frames.count && !next_alternative(s, &UW_LAST(s->frames), why)) {
    const frame *f = pop_frame(s);
    s->core = f->core;
    why = reasons_for(s, f, f->core);
  }
}

/* What was learnt under an unfinished induction does not stand. */
static void start_over(uw_search *s) {
  while (s->frames.count > 1) {
    const frame *f = pop_frame(s);
    if (f->inducts)
      uw_keep_lessons(&s->lessons, s->w.arena, f->learnt);
  }
}

static void check_sketch(uw_search *s) {
  s->focus.guide.count = 0;
  for (const frame *f = s->frames.items; f <= &UW_LAST(s->frames); f++)
    if (is_at_join(s, f))
      UW_PUSH(s->w.arena, s->focus.guide,
              (uw_edge){way_of(&s->w, f), f->block});
  start_over(s);
  s->mode = CHECK;
  s->w.found = false;
  s->was_undecided = s->w.undecided;
  s->had_learnt = s->lessons.all.count;
}

/* Sketches again, if a condition that was out of focus is to blame. What the
 * check has left undecided may then never come up. Sketches begin ever more
 * seldom, or a chain of tests would be walked once for each. */
static bool refocus(uw_search *s, uint64_t why) {
  bool any = false;
  for (const frame *f = &UW_LAST(s->frames); f > s->frames.items; f--) {
    uw_focus_on(&s->focus, s->w.arena, s->saved.items + f->first,
                why & f->unfocused);
    any |= (why & f->unfocused) != 0;
    why = reasons_for(s, f, why);
  }
  if (!any || s->steps < s->sketched + s->sketched / 4)
    return false;
  s->sketched = s->steps;
  start_over(s);
  s->mode = SKETCH;
  if (s->w.undecided && !s->was_undecided)
    uw_keep_lessons(&s->lessons, s->w.arena, s->had_learnt);
  s->w.undecided = s->was_undecided;
  return true;
}

/* Solving a system of inequalities takes about half a step. */
static uint64_t own_cost(const uw_search *s) {
  return s->steps + s->w.set.work / 2;
}

/* Every caller first asks whether a callee reads, so that is worth more work.
 */
static bool is_shared_widely(const uw_walk *w) {
  return w->question.kind == UW_ASK_READ && !w->question.avoided;
}

/* A wrapper is not charged for what it wraps. */
static bool has_room(const uw_search *s) {
  const uw_walk *w = &s->w;
  uint64_t items = (uint64_t)w->terms->all.count + s->saved.count +
                   s->lessons.cores.count +
                   3 * ((uint64_t)s->frames.count + w->set.ranges.count);
  uint64_t share = (w->burden - w->heaviest) / (is_shared_widely(w) ? 64 : 4);
  return own_cost(s) + share < s->budget &&
         w->given_up < (w->question.exact ? 1 : UW_MOST_GIVEN_UP) &&
         items + s->steps / 4 < UW_MOST_ITEMS;
}

const uw_words *uw_search_run(uw_search *s) {
  uw_walk *w = &s->w;
  while (s->frames.count && !w->found) {
    if (!w->wanted.count && !has_room(s)) {
      w->undecided = s->exhausted = true;
      break;
    }
    w->wanted.count = 0;
    w->sketching = s->mode == SKETCH && s->frames.count > 1;
    restore(s, &UW_LAST(s->frames));
    uint64_t work = w->set.work;
    bool going = take_step(s, &UW_LAST(s->frames)) &&
                 (w->found || uw_may_have_origin(w));
    if (w->wanted.count) {
      w->set.work = work;
      return &w->wanted;
    }
    s->steps++;
    if (w->found && w->sketching)
      check_sketch(s);
    else if (!w->found && !(going && go_on(s)) &&
             !(s->mode == CHECK && refocus(s, w->set.conflict)))
      back_up(s, w->set.conflict);
  }
  return NULL;
}

uw_walk *uw_search_walk(uw_search *s) { return &s->w; }

uw_answer uw_search_outcome(const uw_search *s) {
  const uw_walk *w = &s->w;
  uw_answer answer = {.verdict = w->found ? UW_FOUND : UW_REFUTED,
                      .question = w->question,
                      .core = w->undecided ? UW_OWN_REASONS : s->core,
                      .assumed = w->assumed,
                      .cost = own_cost(s),
                      .burden = own_cost(s) + w->heaviest +
                                (w->burden - w->heaviest) / 4,
                      .rounded = w->rounded};
  if (!w->found && w->undecided)
    answer.verdict = uw_is_about_values(w) ? UW_MERGED : UW_UNDECIDED;
  if (s->exhausted && !w->question.exact)
    answer.assumed |= UINT32_C(1)
                      << (uw_is_about_values(w) ? UW_COUNT_MERGED
                                                : UW_COUNT_EXHAUSTED);
  answer.assumed |= (uint32_t)w->set.dropped << UW_COUNT_DROPPED;
  return answer;
}
