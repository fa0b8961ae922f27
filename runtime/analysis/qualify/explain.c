/* Turns the trace of a hit into notes: where the object begins, and then only
 * the branches and calls that decide its fate. */
#include "analysis/qualify/verdict.h"

#include <inttypes.h>

enum { MOST_NOTES = 40, LAST_GUARDS = 3, SEARCHED_EVENTS = 2000 };

typedef struct teller {
  uw_query *q;
  uw_arena *arena;
  const uw_hit *hit;
  UW_VECTOR(const uw_event *) events; /* oldest first */
  uint32_t seed;                      /* the event at which the story begins */
  UW_VECTOR(uw_note) notes;
  UW_VECTOR(uw_phrase) phrases;
} teller;

static const char *name_of(const teller *t, const uw_frame *frame) {
  return t->q->survey->program->entities[frame->entity].name;
}

static uw_location locate(const teller *t, const uw_frame *frame,
                          uw_position position) {
  const uw_module *module = frame->unit->module;
  if (!position.line)
    position = frame->function->position;
  return (uw_location){module->files[position.line ? position.file : 0],
                       position.line, position.column, name_of(t, frame)};
}

/* Optimizers drop positions, so an instruction may borrow a neighbour's. */
static uw_position position_of(uw_point point) {
  const uw_function *function = point.frame->function;
  uint32_t end = function->blocks[uw_block_at(point) + 1];
  while (!uw_inst_at(point)->position.line && point.inst + 1 < end)
    point.inst++;
  return uw_inst_at(point)->position;
}

static void add_phrase(teller *t, uw_note_kind kind, const uw_frame *frame,
                       uw_position position, uw_phrase phrase) {
  UW_PUSH(t->arena, t->notes,
          (uw_note){kind, locate(t, frame, position), frame->depth, NULL});
  UW_PUSH(t->arena, t->phrases, phrase);
}

static void add_note(teller *t, uw_note_kind kind, uw_point point,
                     const char *text) {
  add_phrase(t, kind, point.frame, position_of(point),
             (uw_phrase){.otherwise = text});
}

static uw_spelling request(const uw_frame *frame, int what, uint32_t source,
                           uint32_t index) {
  const uw_module *module = frame->unit->module;
  return (uw_spelling){.what = what,
                       .function =
                           module->symbols[frame->function->symbol].name,
                       .source = source,
                       .index = index};
}

static const char *callee_name(const teller *t, uw_point call) {
  const uw_survey *survey = t->q->survey;
  uint32_t callee =
      uw_callee_at(&survey->calls, (uw_site){call.frame->entity, call.inst});
  const uw_model *model = uw_model_of(survey, callee);
  if (model)
    return model->name;
  return callee == UW_NONE ? "a function"
                           : survey->program->entities[callee].name;
}

static void tell_origin(teller *t, const uw_event *event) {
  const uw_frame *frame = event->point.frame;
  uint32_t index = t->q->candidate.local;
  const uw_local *local =
      index == UW_NONE ? NULL : &frame->function->locals[index];
  if (local && local->name)
    add_phrase(
        t, UW_NOTE_ORIGIN, frame, local->position,
        (uw_phrase){.otherwise = uw_format(t->arena, "'%s' is declared here",
                                           local->name)});
  else if (local || t->q->candidate.kind == UW_SCALAR)
    add_phrase(t, UW_NOTE_ORIGIN, frame, frame->function->position,
               (uw_phrase){.otherwise =
                               uw_format(t->arena,
                                         local && local->flags & UW_LOCAL_RESULT
                                             ? "'%s' is defined here"
                                             : "it is a local variable of '%s'",
                                         name_of(t, frame))});
  else if (uw_inst_at(event->point)->op == UW_ALLOCA)
    add_note(t, UW_NOTE_ORIGIN, event->point,
             "the memory is allocated here, on the stack");
  else
    add_note(t, UW_NOTE_ORIGIN, event->point,
             uw_format(t->arena, "the memory is allocated here, by '%s'",
                       callee_name(t, event->point)));
}

static bool is_active_at(const uw_frame *frame, uw_point point) {
  return uw_point_at_depth(point, frame->depth).frame == frame;
}

/* Whether a callee writes, on other paths, the bits that the hit reads. */
static bool might_have_written(const teller *t, const uw_event *call,
                               const uw_frame *callee) {
  uw_query *q = t->q;
  if (call->detail >= callee->function->param_count ||
      uw_base(&q->terms, call->term) != t->hit->cause.object)
    return false;
  uw_term pointer = uw_get(q, call->term);
  int64_t byte =
      t->hit->bit / 8 - (pointer.op == UW_TERM_POINTER ? pointer.k : 0);
  const uw_param_summary *summary =
      &q->survey->functions[callee->entity].params[call->detail];
  for (uint32_t i = 0; i < summary->span_count; i++)
    if (summary->spans[i].flags & UW_SPAN_MOD &&
        summary->spans[i].low <= byte && byte < summary->spans[i].high)
      return !summary->lost || !callee->parent->parent;
  /* One that is handed just this variable was presumably meant to. */
  return !summary->span_count && uw_get(q, t->hit->cause.object).k <= 8;
}

static bool result_is_used(uw_point call) {
  return !uw_inst_at(call)->bits || call.frame->shape->last_use[call.inst];
}

static void tell_call(teller *t, const uw_event *event,
                      const uw_frame *callee) {
  bool returns = !is_active_at(callee, t->hit->read);
  const char *name = name_of(t, callee);
  uw_phrase phrase = {.otherwise =
                          uw_format(t->arena, "'%s' is called here", name)};
  if (event->detail != UW_NONE &&
      !uw_model_of(t->q->survey, uw_entity_of(event->point.frame->unit,
                                              uw_inst_at(event->point)->a))) {
    phrase.before = uw_format(t->arena, "'%s' is called with ", name);
    phrase.after = returns && !result_is_used(event->point)
                       ? ", and its result is not checked"
                       : "";
    phrase.module = event->point.frame->unit->module;
    phrase.name = request(event->point.frame, UW_SPELL_VALUE,
                          uw_inst_at(event->point)->source, event->detail);
  }
  add_phrase(t, UW_NOTE_CALL, event->point.frame, position_of(event->point),
             phrase);
}

/* All the return statements of a function jump to one return instruction. */
static uw_point return_statement(const uw_event *event) {
  uw_point jump = {event->point.frame, event->detail};
  const uint32_t *first = event->point.frame->shape->flow.first_pred;
  uint32_t block = uw_block_at(event->point);
  const uw_function *function = event->point.frame->function;
  for (uint32_t i = function->blocks[block]; i < event->point.inst; i++)
    if (function->insts[i].op != UW_PHI && function->insts[i].op != UW_READ &&
        function->insts[i].op != UW_LOAD)
      return event->point;
  return jump.inst != UW_NONE && first[block + 1] - first[block] > 1 &&
                 uw_inst_at(jump)->op == UW_JUMP &&
                 uw_inst_at(jump)->position.line
             ? jump
             : event->point;
}

static void tell_return(teller *t, const uw_event *event,
                        const uw_event *call) {
  const uw_frame *frame = event->point.frame;
  uw_term result = uw_get(t->q, event->term);
  const char *returns =
      result.op == UW_TERM_NUMBER
          ? uw_format(t->arena, "'%s' returns %" PRId64 " here",
                      name_of(t, frame), result.k)
          : uw_format(t->arena, "'%s' returns here", name_of(t, frame));
  uw_phrase phrase = {.otherwise = returns};
  if (call && call->detail != UW_NONE && t->hit->cause.object) {
    uw_term pointer = uw_get(t->q, call->term);
    phrase.before = uw_format(t->arena, "%s without writing ", returns);
    phrase.after = "";
    phrase.otherwise = uw_format(t->arena, "%sit", phrase.before);
    phrase.module = frame->unit->module;
    phrase.name = request(frame, UW_SPELL_PARAM, 0, call->detail);
    phrase.name.bit_offset = (uint64_t)uw_max(
        t->hit->bit - (pointer.op == UW_TERM_POINTER ? 8 * pointer.k : 0), 0);
    phrase.name.bit_size = (uint64_t)t->hit->bit_size;
  }
  add_phrase(t, UW_NOTE_RETURN, frame, position_of(return_statement(event)),
             phrase);
}

/* Whether the unwritten value later passes a phi that this branch leads to. */
static bool decides_merge(const teller *t, uint32_t index) {
  uw_point branch = t->events.items[index]->point;
  const uw_flow *flow = &branch.frame->shape->flow;
  for (uint32_t i = index + 1;
       i < t->events.count && i < index + SEARCHED_EVENTS; i++) {
    const uw_event *event = t->events.items[i];
    if (event->kind != UW_EVENT_MERGE || event->point.frame != branch.frame)
      continue;
    uint32_t join = uw_block_at(event->point);
    const uw_loop *loop = branch.frame->shape->loop[join];
    return uw_dominates(flow, flow->dominator[join], uw_block_at(branch)) &&
           (uw_block_at(branch) < join || (loop && loop->header == join));
  }
  const uw_loop *loop = branch.frame->shape->loop[uw_block_at(branch)];
  return loop && loop->first_exit == uw_block_at(branch) && index &&
         t->events.items[index - 1]->kind == UW_EVENT_MERGE;
}

static bool is_deciding(const teller *t, uint32_t index) {
  const uw_event *guess = t->events.items[index];
  if (index + LAST_GUARDS >= t->events.count && uw_guards(guess, t->hit->read))
    return true;
  return t->hit->cause.object ? uw_skips_write(t->q, guess, t->hit)
                              : decides_merge(t, index);
}

static void tell_branch(teller *t, const uw_event *guess) {
  const uw_frame *frame = guess->point.frame;
  const uw_inst *branch = uw_inst_at(guess->point);
  const uw_loop *loop = frame->shape->loop[uw_block_at(guess->point)];
  uw_point to = {frame, frame->function->blocks[guess->detail]};
  while (uw_inst_at(to)->op == UW_PHI)
    to.inst++;
  uint32_t line = position_of(to).line;
  const char *what = "this condition sends control";
  if (branch->op == UW_SWITCH)
    what = frame->function->lists[branch->list] == guess->detail
               ? "no case matches, and control goes"
               : "this switch sends control";
  else if (loop && !uw_in_loop(frame->shape, guess->detail, loop))
    what = "the loop ends here, and control goes";
  if (line && line != position_of(guess->point).line)
    add_note(t, UW_NOTE_BRANCH, guess->point,
             uw_format(t->arena, "%s to line %" PRIu32, what, line));
}

static const char *reason_for(uw_doubt doubt) {
  static const char *const reasons[] = {
      [UW_DOUBT_EMPTY_LOOP] = "this needs the loop to run no times",
      [UW_DOUBT_NO_CASE] = "this needs a value that none of the cases handles",
      [UW_DOUBT_CHANGED] = ("this needs a call to have changed the condition "
                            "since it was last tested"),
      [UW_DOUBT_NO_MATCH] =
          "this needs the loop to end without finding what it looks for",
      [UW_DOUBT_TARGET] =
          "this needs the pointer to have one particular target",
      [UW_DOUBT_LENGTH] =
          "this needs a length or index that reaches the unwritten part",
      [UW_DOUBT_PADDING] = "the unwritten bytes may be only padding",
      [UW_DOUBT_UNFILLED] = ("this needs the program's data to lead to an "
                             "element that it did not fill"),
      [UW_DOUBT_UNRELATED] = ("this needs the condition to be unrelated to the "
                              "one that skipped the write"),
      [UW_DOUBT_STATUS] =
          "this needs a status that the caller's test takes for success",
      [UW_DOUBT_IGNORED] =
          "this needs a failure that nearly all callers ignore",
      [UW_DOUBT_TAG] = "this needs another member to say that this one is set",
      [UW_DOUBT_SAME_CAUSE] = "another warning has the same cause",
      [UW_DOUBT_BUDGET] =
          "the search ran out of budget before it could decide"};
  return reasons[doubt];
}

/* A call on the path, and whether it is part of the story. */
typedef struct open_call {
  const uw_event *event;
  bool told;
} open_call;

static const uw_frame *callee_of(const teller *t, uint32_t index) {
  const uw_event *call = t->events.items[index];
  const uw_frame *frame = index + 1 < t->events.count
                              ? t->events.items[index + 1]->point.frame
                              : t->hit->read.frame;
  return frame->parent == call->point.frame ? frame : NULL;
}

static void tell_event(teller *t, uint32_t index, bool in_story) {
  const uw_event *event = t->events.items[index];
  if (index == t->seed)
    tell_origin(t, event);
  else if (event->kind == UW_EVENT_GUESS && in_story && is_deciding(t, index))
    tell_branch(t, event);
  else if (event->kind == UW_EVENT_FAILURE && in_story)
    add_note(t, UW_NOTE_RETURN, event->point,
             uw_format(t->arena,
                       "'%s' returns %" PRId32 " here without writing it%s",
                       callee_name(t, event->point), (int32_t)event->detail,
                       result_is_used(event->point)
                           ? ""
                           : ", and its result is not checked"));
  else if (event->kind == UW_EVENT_COPY && event->term == t->hit->cause.object)
    add_note(t, UW_NOTE_COPY, event->point,
             "the unwritten bytes are copied here");
  else if (event->kind == UW_EVENT_JUMP)
    add_note(t, UW_NOTE_RETURN, event->point,
             "control jumps from here back to 'setjmp'");
}

static void tell_path(teller *t) {
  UW_VECTOR(open_call) calls = {0};
  for (uint32_t i = 0; i < t->events.count; i++) {
    const uw_event *event = t->events.items[i];
    while (calls.count > event->point.frame->depth)
      calls.count--;
    bool in_story = !calls.count || UW_LAST(calls).told;
    const uw_frame *callee =
        event->kind == UW_EVENT_CALL ? callee_of(t, i) : NULL;
    if (callee) {
      bool told =
          in_story && (callee->level != UW_NONE ||
                       (i > t->seed && (is_active_at(callee, t->hit->read) ||
                                        might_have_written(t, event, callee))));
      UW_PUSH(t->arena, calls, (open_call){event, told});
      if (told && (i > t->seed ||
                   is_active_at(callee, t->events.items[t->seed]->point)))
        tell_call(t, event, callee);
    } else if (event->kind == UW_EVENT_RETURN && in_story && i > t->seed &&
               calls.count && !is_active_at(event->point.frame, t->hit->read)) {
      tell_return(t, event,
                  event->point.frame->level == UW_NONE ? UW_LAST(calls).event
                                                       : NULL);
    } else if (i >= t->seed) {
      tell_event(t, i, in_story);
    }
  }
}

static void list_events(teller *t) {
  for (const uw_event *e = t->hit->trace; e; e = e->before)
    UW_PUSH(&t->q->worker->scratch, t->events, e);
  bool found = false;
  for (uint32_t i = 0, n = t->events.count; i < n; i++) {
    const uw_event *event = t->events.items[i];
    if (event->kind == UW_EVENT_SEED && !found) {
      t->seed = n - 1 - i;
      found = event->term == t->hit->cause.object;
    }
  }
  for (uint32_t i = 0, n = t->events.count; i < n / 2; i++) {
    const uw_event *event = t->events.items[i];
    t->events.items[i] = t->events.items[n - 1 - i];
    t->events.items[n - 1 - i] = event;
  }
}

/* Keeps both ends of a story that is too long to read. */
static void shorten(teller *t) {
  uint32_t count = t->notes.count;
  if (count <= MOST_NOTES)
    return;
  for (uint32_t n = MOST_NOTES / 2; n < MOST_NOTES; n++) {
    t->notes.items[n] = t->notes.items[count - MOST_NOTES + n];
    t->phrases.items[n + 1] = t->phrases.items[count - MOST_NOTES + n + 1];
  }
  t->notes.count = MOST_NOTES;
  t->phrases.count = MOST_NOTES + 1;
}

static uw_phrase headline(const teller *t, uw_level level) {
  const uw_hit *hit = t->hit;
  const uw_frame *frame = hit->read.frame;
  const uw_inst *inst = uw_inst_at(hit->read);
  const uw_local *local =
      hit->local == UW_NONE ? NULL : &frame->function->locals[hit->local];
  const char *verb = level == UW_DEFINITE ? "is" : "may be";
  uw_phrase phrase = {.before = "",
                      .after =
                          uw_format(t->arena, " %s used uninitialized", verb),
                      .name = request(frame, UW_SPELL_LOAD, inst->source, 0)};
  phrase.otherwise = uw_format(t->arena, "%s%s",
                               local ? "a variable" : "a value", phrase.after);
  if (local && local->flags & UW_LOCAL_RESULT && !local->name) {
    phrase.otherwise = uw_format(
        t->arena, "the result of '%s'%s: it ends without returning a value",
        name_of(t, frame), phrase.after);
    return phrase;
  }
  if (hit->argument != UW_NONE) {
    phrase.name =
        request(frame, UW_SPELL_ARGUMENT, inst->source, hit->argument);
    phrase.after = uw_format(t->arena, "%s by '%s'", phrase.after,
                             callee_name(t, hit->read));
    phrase.otherwise = uw_format(t->arena, "memory%s", phrase.after);
  }
  if (hit->argument != UW_NONE || hit->bit_size < inst->bits) {
    phrase.name.bit_offset = (uint64_t)hit->bit_offset;
    phrase.name.bit_size = (uint64_t)hit->bit_size;
  }
  phrase.name.text = local ? local->name : NULL;
  if (inst->op == UW_LOAD || hit->argument != UW_NONE)
    phrase.module = frame->unit->module;
  return phrase;
}

uw_draft uw_explain(uw_query *q, const uw_hit *hit, uw_level level) {
  teller t = {.q = q, .arena = &q->worker->results, .hit = hit};
  UW_PUSH(t.arena, t.phrases, headline(&t, level));
  list_events(&t);
  tell_path(&t);
  uw_draft draft = {.finding = {.level = level,
                                .location = locate(&t, hit->read.frame,
                                                   position_of(hit->read)),
                                .input = hit->read.frame->unit->input}};
  draft.finding.origin = draft.finding.location;
  for (uint32_t n = 0; n < t.notes.count; n++)
    if (t.notes.items[n].kind == UW_NOTE_ORIGIN)
      draft.finding.origin = t.notes.items[n].location;
  shorten(&t);
  if (level == UW_UNPROVEN) {
    const uw_event *doubt = hit->trace;
    while (doubt &&
           (doubt->kind != UW_EVENT_DOUBT || doubt->detail != hit->doubt))
      doubt = doubt->before;
    add_note(&t, UW_NOTE_DOUBT, doubt ? doubt->point : hit->read,
             uw_format(t.arena, "unproven: %s", reason_for(hit->doubt)));
  }
  draft.finding.notes = t.notes.items;
  draft.finding.note_count = t.notes.count;
  draft.phrases = t.phrases.items;
  return draft;
}
