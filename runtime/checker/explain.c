/* The notes say where the object begins, and then only the branches and calls
 * that decide its fate. */
#include "checker/explain.h"

#include "checker/branches.h"
#include "checker/deciding.h"
#include "checker/skips.h"
#include "checker/unused.h"
#include "program/operands.h"
#include "supergraph/objects/cells.h"

enum { MOST_NOTES = 40, MOST_STEPS = 20000 };

/* An answer whose steps are being told. */
typedef struct chapter {
  const uw_answer *answer;
  uw_scene scene;
  uint32_t next;
  int64_t bit; /* the unwritten one, in its subject */
  bool skips;
  const uw_detours *detours; /* made when first needed */
  /* Its own number, and that of the outermost open chapter of its function. */
  uint32_t number, first_round;
} chapter;

typedef struct teller {
  uw_worker *worker;
  uw_story story;
  uw_replay replay;
  UW_VECTOR(chapter) stack;
  uint32_t chapters;
  uw_map
      told; /* steps by chapter, so that a loop or a recursion is told once */
  bool born;
  /* The innermost return of the last call that skips a write. */
  uw_location fix;
  bool returning; /* no call has begun since that return */
} teller;

static uw_scene scene_of(uw_worker *worker, const uw_answer *answer,
                         uint32_t depth) {
  return (uw_scene){uw_outline_for(worker, answer->question.function),
                    uw_track_of(worker->world, &answer->question), depth};
}

/* Clang gives a result a slot only if there are several return statements. */
static bool has_one_return(const uw_function *function, const uw_inst *end) {
  for (uint32_t i = 0; i < function->local_count; i++)
    if (function->locals[i].flags & UW_LOCAL_RESULT)
      return false;
  return end->bits;
}

/* All the return statements of a function jump to one return instruction. */
static uint32_t return_statement(const uw_replay *at) {
  const uw_function *function = at->outline->body.function;
  uint32_t block = at->outline->shape->block_of[at->inst];
  bool bare = uw_pred_count(at->outline->shape, block) > 1 &&
              at->came_by != UW_NONE &&
              !has_one_return(function, uw_replay_inst(at));
  for (uint32_t i = function->blocks[block]; i < at->inst; i++)
    bare &= function->insts[i].op == UW_PHI ||
            function->insts[i].op == UW_READ ||
            function->insts[i].op == UW_LOAD;
  return bare && function->insts[at->came_by].op == UW_JUMP &&
                 function->insts[at->came_by].position.line
             ? at->came_by
             : at->inst;
}

static bool is_new(teller *t, uint32_t chapter, const uw_step *step) {
  uint64_t key =
      uw_mix(uw_mix(uw_mix(chapter, step->kind), step->inst), step->detail);
  return !(*uw_map_slot(&t->worker->scratch, &t->told, key))++;
}

static void tell_return(teller *t, const chapter *c) {
  uint32_t statement = return_statement(&t->replay);
  uw_known_value result =
      uw_replay_value(&t->replay, uw_replay_inst(&t->replay)->a);
  if (!is_new(t, c->first_round,
              &(uw_step){.kind = UW_STEP_RETURN, .inst = statement}))
    return;
  uw_tell_return(&t->story, &c->scene, statement,
                 result.what == UW_KNOWS_NUMBER ? &result.number : NULL,
                 c->skips, c->bit);
  if (c->skips && !t->returning &&
      uw_has_cell(c->scene.track, 0, c->bit, c->bit + 1, UW_CELL_MODIFIED)) {
    t->fix = uw_location_of(&c->scene, statement);
    t->returning = true;
  }
}

/* The edge that has led to the block of a step, or NULL. */
static const uw_step *edge_before(const chapter *c, const uw_step *step) {
  uint32_t block = c->scene.outline->shape->block_of[step->inst];
  while (step-- > c->answer->steps)
    if (step->kind == UW_STEP_EDGE)
      return step->detail == block ? step : NULL;
  return NULL;
}

static bool is_deciding(teller *t, chapter *c, const uw_step *edge) {
  if (!c->detours)
    c->detours = uw_find_detours(&t->worker->scratch, c->scene.outline,
                                 c->scene.track, c->answer, c->bit);
  return uw_is_deciding(c->detours, edge);
}

/* Only a deciding branch holds on every run that has the finding. */
static void replay_edge(uw_replay *r, const uw_step *edge, bool deciding) {
  const uw_body *body = &r->outline->body;
  uw_replay_until(r, edge->inst);
  const uw_inst *end = uw_replay_inst(r);
  if (deciding && end->op == UW_BRANCH)
    uw_learn(&r->known, body, end->a,
             body->function->lists[end->list] == edge->detail);
  uw_replay_edge(r, edge->detail, true);
}

static void tell_edge(teller *t, chapter *c, const uw_step *edge) {
  bool deciding = t->born && is_deciding(t, c, edge);
  replay_edge(&t->replay, edge, deciding);
  if (!deciding)
    return;
  if (uw_is_foregone(&c->scene, edge, edge_before(c, edge)))
    edge = edge_before(c, edge);
  if (is_new(t, c->first_round, edge))
    uw_tell_branch(&t->story, &c->scene, edge, edge_before(c, edge));
}

static uint32_t first_round_of(const teller *t, const uw_answer *answer) {
  for (uint32_t i = 0; i < t->stack.count; i++)
    if (t->stack.items[i].answer->question.function ==
        answer->question.function)
      return t->stack.items[i].number;
  return t->chapters;
}

/* A call that a loop repeats is left out; one that a recursion repeats is only
 * kept silent. */
static void tell_call(teller *t, chapter *c, const uw_step *step) {
  if (step->detail == UW_NONE ||
      (t->born && !step->inner->read.step && !is_new(t, ~c->number, step)))
    return;
  const uw_event *event = &c->scene.track->events.items[step->detail];
  bool returns = step->inner->question.kind == UW_ASK_EXIT;
  if (is_new(t, c->first_round, step) || c->number == c->first_round)
    uw_tell_call(&t->story, &c->scene, event, returns);
  t->chapters++;
  uw_replay_until(&t->replay, step->inst);
  uw_replay_enter(&t->replay, step->inner->question.function);
  t->returning = false;
  c->bit = step->inner->origin.step ? step->number : c->bit;
  UW_PUSH(
      &t->worker->scratch, t->stack,
      (chapter){.answer = step->inner,
                .scene = scene_of(t->worker, step->inner, c->scene.depth + 1),
                .number = t->chapters,
                .first_round = first_round_of(t, step->inner),
                .bit = step->number,
                .skips = uw_call_skips_write(c->scene.track, step)});
}

/* A block begins at the call of its allocator's outermost wrapper. */
static bool is_allocation(const teller *t, const uw_step *step) {
  return step->kind == UW_STEP_CALL && step->detail != UW_NONE &&
         step->inner->origin.step && !step->inner->read.step &&
         t->worker->world->calls.nodes[step->inner->question.function].traits &
             (UW_ALLOCATOR | UW_REALLOCATOR);
}

static void tell_step(teller *t, chapter *c, const uw_step *step) {
  if (step->kind == UW_STEP_ORIGIN || is_allocation(t, step)) {
    uw_tell_origin(&t->story, &c->scene, step->inst);
    c->bit = step->number;
    t->born = true;
  } else if (step->kind == UW_STEP_CALL) {
    tell_call(t, c, step);
  } else if (step->kind == UW_STEP_EDGE) {
    tell_edge(t, c, step);
  } else if (step->kind == UW_STEP_RETURN) {
    uw_replay_until(&t->replay, step->inst);
    if (t->born)
      tell_return(t, c);
    if (t->replay.caller)
      uw_replay_leave(&t->replay, *t->replay.caller);
  } else if (!t->born || !is_new(t, c->first_round, step)) {
    return;
  } else if (step->kind == UW_STEP_FAILURE) {
    uw_tell_failure(&t->story, &c->scene, step->inst);
  } else if (step->kind == UW_STEP_JUMP) {
    uw_tell(&t->story, &c->scene, UW_NOTE_RETURN, step->inst,
            "control jumps from here back to 'setjmp'");
  } else if (step->kind == UW_STEP_COPY) {
    const uw_track *track = c->scene.track;
    const uw_object *to =
        &track->objects.items[track->events.items[step->detail].at.object];
    if (to->kind == UW_OBJECT_LOCAL &&
        c->scene.outline->body.function->locals[uw_index_of(to->home)].name)
      uw_tell(&t->story, &c->scene, UW_NOTE_COPY, step->inst,
              "the unwritten bytes are copied here");
  }
}

/* Calls that return are left out once the story is far too long. */
static void tell_path(teller *t, const uw_answer *answer) {
  UW_PUSH(&t->worker->scratch, t->stack,
          (chapter){.answer = answer, .scene = scene_of(t->worker, answer, 0)});
  for (uint32_t told = 0; t->stack.count; told++) {
    chapter *c = &UW_LAST(t->stack);
    if (c->next == c->answer->step_count) {
      if (t->replay.depth && t->replay.depth == c->scene.depth)
        t->replay = *t->replay.caller;
      t->stack.count--;
      continue;
    }
    const uw_step *step = &c->answer->steps[c->next++];
    if (step == answer->read.step)
      return;
    if (told < MOST_STEPS || !t->born || !step->inner || step->inner->read.step)
      tell_step(t, c, step);
  }
}

/* Keeps both ends of a story that is too long to read. */
static void shorten(uw_story *story) {
  uint32_t count = story->notes.count;
  if (count <= MOST_NOTES)
    return;
  for (uint32_t n = MOST_NOTES / 2; n < MOST_NOTES; n++) {
    story->notes.items[n] = story->notes.items[count - MOST_NOTES + n];
    story->phrases.items[n + 1] =
        story->phrases.items[count - MOST_NOTES + n + 1];
  }
  story->notes.count = MOST_NOTES;
  story->phrases.count = MOST_NOTES + 1;
}

static uw_draft conclude(uw_story *story, const uw_scene *scene, uint32_t read,
                         uw_level level) {
  uw_draft draft = {.finding = {.level = level,
                                .location = uw_location_of(scene, read),
                                .input = scene->outline->body.unit->input}};
  draft.finding.origin = draft.finding.location;
  for (uint32_t n = 0; n < story->notes.count; n++)
    if (story->notes.items[n].kind == UW_NOTE_ORIGIN)
      draft.finding.origin = story->notes.items[n].location;
  shorten(story);
  return draft;
}

static uw_draft bind(const uw_story *story, uw_draft draft) {
  draft.finding.notes = story->notes.items;
  draft.finding.note_count = story->notes.count;
  draft.phrases = story->phrases.items;
  return draft;
}

/* How many unwritten bits lie from the candidate's on. */
static int64_t gap_ahead(const uw_world *world, const uw_answer *answer) {
  const uw_track *track = uw_track_of(world, &answer->question);
  const uw_step *step = &answer->steps[answer->step_count - 1];
  const uw_access *at = &track->events.items[step->detail].at;
  int64_t bit = uw_shift_bit(step->number,
                             step->inner ? uw_first_bit(at) : 8 * at->first);
  return at->fixed
             ? uw_max(track->reads.items[answer->question.at].gap_high - bit, 1)
             : UW_FAR_BITS;
}

static uw_story new_story(uw_worker *worker) {
  return (uw_story){.arena = &worker->results,
                    .library = worker->world->library};
}

/* A read in a function with several callers does not say whose object it is. */
static bool is_shared(const uw_scene *reader, const uw_answer *answer) {
  const uw_body *body = &reader->outline->body;
  return body->entity != answer->question.function && reader->depth &&
         body->calls->nodes[body->entity].caller_count > 1;
}

static bool is_unused(teller *t, const uw_answer *answer, uint32_t read) {
  if (!t->stack.count || UW_LAST(t->stack).answer != answer->read.in)
    return false;
  uw_replay_until(&t->replay, read);
  return uw_is_unused(t->replay);
}

uw_draft uw_explain(uw_worker *worker, const uw_answer *answer, uw_level level,
                    uw_doubt doubt) {
  teller t = {.worker = worker, .story = new_story(worker)};
  uw_scene scene = scene_of(worker, answer->read.in, 0);
  const uw_step *step = answer->read.step;
  const uw_track *track =
      worker->world->atlas.tracks.items[answer->read.in->question.track - 1];
  uint32_t read =
      uw_tell_read(&t.story, &scene, &track->events.items[step->detail],
                   step->number, gap_ahead(worker->world, answer), level);
  t.replay = uw_replay_at(worker, (uw_site){answer->question.function, 0});
  tell_path(&t, answer);
  scene.depth = t.stack.count ? UW_LAST(t.stack).scene.depth : 0;
  uw_draft draft = conclude(&t.story, &scene, read, level);
  draft.finding.fix = t.fix;
  if (is_unused(&t, answer, read))
    draft.finding.kind = UW_KIND_UNUSED;
  if (t.stack.count && is_shared(&scene, answer))
    uw_tell_owner(&t.story, &t.stack.items->scene);
  if (answer->doubt.step && answer->doubt.step->detail == doubt &&
      answer->doubt.step->inst) {
    scene = scene_of(worker, answer->doubt.in, scene.depth);
    read = answer->doubt.step->inst;
  }
  if (doubt)
    uw_tell_doubt(&t.story, &scene, read, doubt);
  return bind(&t.story, draft);
}

static const uw_candidate_read *read_of_cell(const uw_track *track,
                                             uw_bits cell) {
  const uw_candidate_read *read = track->reads.items;
  const uw_candidate_read *best = NULL;
  for (; read < track->reads.items + track->reads.count; read++) {
    const uw_event *event = &track->events.items[read->event];
    uw_bits bits = {read->low, read->high};
    bits = event->callee ? uw_bits_at_call(&event->at, bits) : bits;
    if ((event->at.object || (bits.low < cell.high && cell.low < bits.high)) &&
        (!best || (!event->callee && track->events.items[best->event].callee)))
      best = read;
  }
  return best;
}

uw_draft uw_explain_undecided(uw_worker *worker, const uw_track *track,
                              const uw_candidate_read *read) {
  uw_story path = new_story(worker);
  uw_scene scene = {uw_outline_for(worker, track->function), track, 0};
  uw_tell_origin(&path, &scene, track->birth);
  const uw_event *event = &track->events.items[read->event];
  for (const uw_candidate_read *next;
       event->callee && scene.depth < MOST_NOTES &&
       (next =
            read_of_cell(event->callee, (uw_bits){read->low, read->high}));) {
    uw_tell_call(&path, &scene, event, false);
    scene = (uw_scene){uw_outline_for(worker, event->target), event->callee,
                       scene.depth + 1};
    read = next;
    event = &scene.track->events.items[read->event];
  }
  uw_story story = new_story(worker);
  story.notes.items = path.notes.items;
  uint32_t inst = uw_tell_read(&story, &scene, event, event->at.skip,
                               UW_FAR_BITS, UW_UNPROVEN);
  story.notes.count = path.notes.count;
  story.notes.capacity = path.notes.capacity;
  for (uint32_t n = 0; n < path.phrases.count; n++)
    UW_PUSH(story.arena, story.phrases, path.phrases.items[n]);
  uw_draft draft = conclude(&story, &scene, inst, UW_UNPROVEN);
  uw_tell_doubt(&story, &scene, inst, UW_DOUBT_BUDGET);
  return bind(&story, draft);
}
