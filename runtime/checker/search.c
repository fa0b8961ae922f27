/* The search is depth-first, with a frame for each step of the path so far.
 *
 * When all the alternatives of a step have failed, the constraints that were to
 * blame are its core. No path leads to that place with those true, so the core
 * is learnt, and any other path that comes there with it ends at once. That is
 * why branches that have nothing to do with a failure do not multiply.
 *
 * A path that comes round a cycle to a block that it has been at ends too if
 * what it needs now includes what it needed then: that is induction. */
#include "checker/search.h"

#include "checker/edge.h"
#include "checker/finish.h"
#include "checker/instruction.h"
#include "checker/start.h"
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
  uw_choices choices;
} frame;

typedef struct lesson {
  uint32_t place, next, first, count;
} lesson;

typedef UW_VECTOR(uw_constraint) constraints;

struct uw_search {
  uw_walk w;
  UW_VECTOR(frame) frames;
  constraints saved, cores;
  UW_VECTOR(lesson) lessons;
  uw_map by_place; /* the last lesson, plus one */
  uw_map by_block; /* the last frame at its start, plus one */
  uint64_t steps, budget, core;
  bool exhausted;
};

static bool is_about_values(const uw_walk *w) {
  return w->question.kind == UW_ASK_EXIT && !w->track;
}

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
  if (is_about_values(w))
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
  s->budget = budget_for(w);
  UW_RESERVE(arena, s->saved, UW_CONSTRAINT_ROOM);
  UW_PUSH(arena, s->frames, (frame){.kind = START});
  return s;
}

static uint32_t place_of(step_kind kind, uint32_t inst) {
  return 2 * inst + (kind == INSTRUCTION);
}

static bool holds(const uw_conjunction *set, uw_constraint learnt,
                  uint64_t *why) {
  for (uint32_t i = 0; i < set->count; i++) {
    const uw_constraint *c = &set->items[i];
    if (c->term == learnt.term && (!learnt.tag.doubt || c->tag.doubt) &&
        (c->range == learnt.range ||
         uw_range_includes(uw_range_at(set, learnt), uw_range_at(set, *c))) &&
        learnt.tag.stale >= c->tag.stale) {
      *why |= c->tag.why;
      return true;
    }
  }
  return false;
}

static bool is_known_to_fail(uw_search *s, uint32_t place) {
  for (uint32_t n = uw_map_get(&s->by_place, place); n;
       n = s->lessons.items[n - 1].next) {
    const lesson *l = &s->lessons.items[n - 1];
    uint64_t why = 0;
    uint32_t held = 0;
    while (held < l->count &&
           holds(&s->w.set, s->cores.items[l->first + held], &why))
      held++;
    if (held == l->count)
      return !uw_fail_for(&s->w, why);
  }
  return false;
}

static void learn(uw_search *s, const frame *f) {
  uw_arena *arena = s->w.arena;
  uint32_t place = place_of(f->kind, f->inst);
  uint32_t *head = uw_map_slot(arena, &s->by_place, place);
  lesson l = {place, *head, s->cores.count, 0};
  *head = s->lessons.count + 1;
  for (uint32_t i = 0; i < f->count; i++)
    if (f->core >> i & 1)
      UW_PUSH(arena, s->cores, s->saved.items[f->first + i]);
  l.count = s->cores.count - l.first;
  UW_PUSH(arena, s->lessons, l);
}

static void unlearn(uw_search *s, uint32_t count) {
  while (s->lessons.count > count) {
    lesson l = UW_POP(s->lessons);
    *uw_map_slot(s->w.arena, &s->by_place, l.place) = l.next;
    s->cores.count = l.first;
  }
}

static bool follows(uw_walk *w, uw_constraint needed, uint64_t *why) {
  uint8_t op = uw_get(w, needed.term).op;
  if (holds(&w->set, needed, why))
    return true;
  bool suspect = !needed.tag.doubt;
  for (uint32_t i = 0; !suspect && i < w->set.count; i++)
    suspect = w->set.items[i].tag.doubt;
  return suspect && op != UW_TERM_FLAG && op != UW_TERM_MARKED &&
         uw_implies(&w->set, needed.term, uw_range_at(&w->set, needed), false,
                    why);
}

/* Once a loop's entry has failed, its core is tried as the hypothesis. */
static bool is_closed_by_induction(uw_search *s, uint32_t latest) {
  for (uint32_t n = latest; n; n = s->frames.items[n - 1].before) {
    frame *f = &s->frames.items[n - 1];
    uint64_t all = (UINT64_C(1) << f->count) - 1;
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

/* The conditions nearest the read and those just met are the likeliest to
 * clash, so one from between them goes. */
static void trim(uw_walk *w) {
  uw_conjunction *set = &w->set;
  while (set->count > UW_MOST_CONSTRAINTS) {
    uint32_t victim = UW_NONE;
    for (uint32_t n = 0; n < set->count; n++) {
      uint32_t i = (n + UW_MOST_CONSTRAINTS / 2) % set->count;
      uw_constraint c = set->items[i];
      uint8_t op = uw_get(w, c.term).op;
      if (op != UW_TERM_FLAG && op != UW_TERM_MARKED &&
          (victim == UW_NONE || (set->items[victim].tag.doubt && !c.tag.doubt)))
        victim = i;
    }
    victim = victim == UW_NONE ? 0 : victim;
    uw_raise(set, set->items[victim].tag);
    uw_remove_constraint(set, victim);
    set->dropped = true;
  }
}

/* An incidental relation goes first, then a plain one, and the oldest of each.
 */
static void trim_relations(uw_walk *w) {
  uw_conjunction *set = &w->set;
  for (;;) {
    uint32_t count = 0;
    uint32_t victim = 0;
    int worst = -1;
    for (uint32_t i = 0; i < set->count; i++) {
      uw_tag tag = set->items[i].tag;
      int rank = tag.incidental ? 2 : !tag.doubt;
      if (uw_get(w, set->items[i].term).op != UW_TERM_SUM)
        continue;
      count++;
      victim = rank > worst ? i : victim;
      worst = rank > worst ? rank : worst;
    }
    if (count <= UW_MOST_RELATIONS)
      return;
    uw_raise(set, set->items[victim].tag);
    uw_remove_constraint(set, victim);
    set->dropped = true;
  }
}

/* A callee that is asked for a value keeps to itself what it tests of memory,
 * once that has met the other constraints. */
static void drop_incidental_memory(uw_walk *w) {
  for (uint32_t i = is_about_values(w) ? w->set.count : 0; i-- > 0;)
    if (w->set.items[i].tag.incidental &&
        (uw_get(w, w->set.items[i].term).kinds & UW_KIND(UW_TERM_MEMORY) ||
         uw_get(w, w->set.items[i].term).op == UW_TERM_SUM))
      uw_remove_constraint(&w->set, i);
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

/* Makes the frame of the path's next step, unless that is known to fail. */
static bool go_on(uw_search *s) {
  uw_walk *w = &s->w;
  drop_incidental_memory(w);
  trim_relations(w);
  /* An exact search shows a run only if it has kept all the conditions. */
  if (w->set.dropped) {
    uw_count(w, UW_COUNT_DROPPED);
    w->set.dropped = false;
    if (w->question.exact &&
        !uw_cast_doubt(w, UW_DOUBT_UNFILLED,
                       UW_LAST(s->frames).kind == START
                           ? 0
                           : (UINT64_C(1) << UW_LAST(s->frames).count) - 1))
      return false;
  }
  do {
    trim(w);
    if (!uw_settle(w))
      return false;
  } while (w->set.count > UW_MOST_CONSTRAINTS);
  bool widened = UW_LAST(s->frames).kind == WIDEN;
  frame f = {.kind = next_kind(w, widened),
             .first = s->saved.count,
             .count = w->set.count,
             .logged = w->log.count,
             .learnt = s->lessons.count,
             .trail = w->trail};
  f.block = w->block;
  f.inst = w->inst;
  if (f.kind != FINISH && is_known_to_fail(s, place_of(f.kind, f.inst)))
    return false;
  if (f.kind == EDGE && uw_pred_count(w->outline->shape, f.block) > 1) {
    uint32_t *latest = uw_map_slot(w->arena, &s->by_block, f.block);
    f.before = *latest;
    if (is_closed_by_induction(s, f.before))
      return false;
    if (f.before && s->frames.items[f.before - 1].went_back)
      f.rounds = s->frames.items[f.before - 1].rounds + 1;
    if (f.rounds && !widened)
      f.kind = WIDEN;
    else
      *latest = s->frames.count + 1;
  }
  UW_RESERVE(w->arena, s->saved, f.count);
  memcpy(s->saved.items + f.first, w->set.items,
         f.count * sizeof(uw_constraint));
  s->saved.count += f.count;
  UW_PUSH(w->arena, s->frames, f);
  return true;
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
    uint32_t way =
        f->choices.count && uw_pred_count(w->outline->shape, f->block) > 1
            ? f->choices.taken[0]
            : 0;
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
    unlearn(s, f->learnt);
    f->inducts = false;
    return f->again = true;
  }
  if (f->kind != START && f->kind != FINISH &&
      (chose || f->kind == EDGE || c->answer))
    learn(s, f);
  return false;
}

static void back_up(uw_search *s, uint64_t why) {
  while (s->frames.count && !next_alternative(s, &UW_LAST(s->frames), why)) {
    const frame *f = &UW_POP(s->frames);
    if (f->kind == EDGE && uw_pred_count(s->w.outline->shape, f->block) > 1)
      *uw_map_slot(s->w.arena, &s->by_block, f->block) = f->before;
    s->core = f->core;
    s->saved.count = f->first;
    why = 0;
    for (uint32_t i = 0; i < f->count; i++)
      why |= f->core >> i & 1 ? s->saved.items[f->first + i].tag.why : 0;
  }
}

/* Solving a system of inequalities takes about half a step. */
static uint64_t own_cost(const uw_search *s) {
  return s->steps + s->w.set.work / 2;
}

static bool has_room(const uw_search *s) {
  const uw_walk *w = &s->w;
  uint64_t items = (uint64_t)w->terms->all.count + s->saved.count +
                   s->cores.count +
                   3 * ((uint64_t)s->frames.count + w->set.ranges.count);
  return own_cost(s) + (w->burden - w->heaviest) / 4 < s->budget &&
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
    restore(s, &UW_LAST(s->frames));
    uint64_t work = w->set.work;
    bool going = take_step(s, &UW_LAST(s->frames));
    if (w->wanted.count) {
      w->set.work = work;
      return &w->wanted;
    }
    s->steps++;
    if (!going || (!w->found && !go_on(s)))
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
    answer.verdict = is_about_values(w) ? UW_MERGED : UW_UNDECIDED;
  if (s->exhausted && !w->question.exact)
    answer.assumed |= UINT32_C(1) << (is_about_values(w) ? UW_COUNT_MERGED
                                                         : UW_COUNT_EXHAUSTED);
  answer.assumed |= (uint32_t)w->set.dropped << UW_COUNT_DROPPED;
  return answer;
}
