/* The notes say where the object begins, and then only the branches and calls
 * that decide its fate. */
#include "checker/explain.h"

#include "checker/notes.h"
#include "checker/skips.h"
#include "program/operands.h"
#include "supergraph/objects/cells.h"

enum { MOST_NOTES = 40, LAST_GUARDS = 3, MOST_STEPS = 20000 };

/* An answer whose steps are being told. */
typedef struct chapter {
  const uw_answer *answer;
  uw_scene scene;
  uint32_t next;
  int64_t bit; /* the unwritten one, in its subject */
  bool skips;
} chapter;

typedef struct teller {
  uw_worker *worker;
  uw_story story;
  UW_VECTOR(chapter) stack;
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

/* All the return statements of a function jump to one return instruction. */
static void tell_return(teller *t, const chapter *c, const uw_step *step) {
  const uw_function *function = c->scene.outline->body.function;
  const uw_shape *shape = c->scene.outline->shape;
  uint32_t block = shape->block_of[step->inst];
  uint32_t statement = step->inst;
  uw_ref result = function->insts[step->inst].a;
  bool bare = uw_pred_count(shape, block) > 1;
  for (uint32_t i = function->blocks[block]; i < step->inst; i++)
    bare &= function->insts[i].op == UW_PHI ||
            function->insts[i].op == UW_READ ||
            function->insts[i].op == UW_LOAD;
  for (const uw_step *edge = step; edge-- > c->answer->steps;) {
    const uw_inst *value = uw_definition(function, result);
    if (value && value->op == UW_READ)
      value = uw_definition(function, result = value->a);
    if (edge->kind != UW_STEP_EDGE)
      continue;
    if (bare && edge->detail == block &&
        function->insts[edge->inst].op == UW_JUMP &&
        function->insts[edge->inst].position.line)
      statement = edge->inst;
    if (value && value->op == UW_PHI &&
        shape->block_of[uw_index_of(result)] == edge->detail)
      result = uw_incoming(function, value, shape->block_of[edge->inst]);
  }
  uw_tell_return(&t->story, &c->scene, statement, result, c->skips, c->bit);
  if (c->skips && !t->returning &&
      uw_has_cell(c->scene.track, 0, c->bit, c->bit + 1, UW_CELL_MODIFIED)) {
    t->fix = uw_location_of(&c->scene, statement);
    t->returning = true;
  }
}

static bool is_deciding(const chapter *c, const uw_step *step) {
  const uw_shape *shape = c->scene.outline->shape;
  const uw_step *last = &c->answer->steps[c->answer->step_count - 1];
  if (c->scene.outline->body.function->insts[step->inst].list_count < 2)
    return false;
  if (last->kind != UW_STEP_RETURN && last - step <= LAST_GUARDS &&
      uw_pred_count(shape, step->detail) == 1 &&
      uw_dominates(&shape->flow, step->detail, shape->block_of[last->inst]))
    return true;
  return uw_edge_skips_write(c->scene.outline, c->scene.track, step, c->bit);
}

static void tell_call(teller *t, const chapter *c, const uw_step *step) {
  if (step->detail == UW_NONE)
    return;
  const uw_event *event = &c->scene.track->events.items[step->detail];
  bool returns = step->inner->question.kind == UW_ASK_EXIT;
  uw_tell_call(&t->story, &c->scene, event, returns);
  t->returning = false;
  UW_PUSH(&t->worker->scratch, t->stack,
          (chapter){step->inner,
                    scene_of(t->worker, step->inner, c->scene.depth + 1), 0,
                    step->number, uw_call_skips_write(c->scene.track, step)});
}

static void tell_step(teller *t, chapter *c, const uw_step *step) {
  if (step->kind == UW_STEP_ORIGIN) {
    uw_tell_origin(&t->story, &c->scene, step->inst);
    c->bit = step->number;
    t->born = true;
  } else if (step->kind == UW_STEP_CALL) {
    tell_call(t, c, step);
  } else if (!t->born) {
    return;
  } else if (step->kind == UW_STEP_RETURN) {
    tell_return(t, c, step);
  } else if (step->kind == UW_STEP_EDGE && is_deciding(c, step)) {
    uw_tell_branch(&t->story, &c->scene, step->inst, step->detail);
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

uw_draft uw_explain(uw_worker *worker, const uw_answer *answer, uw_level level,
                    uw_doubt doubt) {
  teller t = {.worker = worker, .story.arena = &worker->results};
  uw_scene scene = scene_of(worker, answer->read.in, 0);
  const uw_step *step = answer->read.step;
  const uw_track *track =
      worker->world->atlas.tracks.items[answer->read.in->question.track - 1];
  uint32_t read =
      uw_tell_read(&t.story, &scene, &track->events.items[step->detail],
                   step->number, gap_ahead(worker->world, answer), level);
  tell_path(&t, answer);
  scene.depth = t.stack.count ? UW_LAST(t.stack).scene.depth : 0;
  uw_draft draft = conclude(&t.story, &scene, read, level);
  draft.finding.fix = t.fix;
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
  uw_story path = {.arena = &worker->results};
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
  uw_story story = {.arena = &worker->results, .notes.items = path.notes.items};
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
