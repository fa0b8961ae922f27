/* The notes name the origin, the calls by which the object comes to rest, the
 * calls that lead to the read, and the member's other writers. */
#include "checker/rest/tell.h"

#include "checker/notes.h"

enum { MOST_CALLS = 6, MOST_WRITERS = 3 };

typedef struct teller {
  uw_worker *worker;
  const uw_construction *made;
  const uw_views *views;
  uw_story story;
  uint64_t mask;
} teller;

static uw_scene scene_in(const teller *t, uint32_t function, uint32_t depth) {
  return (uw_scene){.outline = uw_outline_for(t->worker, function),
                    .depth = depth};
}

static const char *name_of(const teller *t, uint32_t function) {
  return t->worker->world->calls.program->entities[function].name;
}

static void tell(teller *t, uw_note_kind kind, uw_site site, uint32_t depth,
                 const char *text) {
  uw_scene scene = scene_in(t, site.function, depth);
  uw_tell(&t->story, &scene, kind, site.inst, text);
}

static void tell_read(teller *t, const uw_view *view, const uw_touch *read) {
  const uw_body *body = &view->places->body;
  const uw_module *module = body->unit->module;
  const uw_inst *inst = &body->function->insts[read->inst];
  bool by_library = inst->op == UW_CALL;
  uw_phrase phrase = {
      .before = "",
      .after =
          by_library
              ? uw_format(t->story.arena, " may be used uninitialized by '%s'",
                          uw_callees_of(body, read->inst).model->name)
              : " may be used uninitialized",
      .module = module,
      .name = {.what = by_library ? UW_SPELL_ARGUMENT : UW_SPELL_LOAD,
               .function = module->symbols[body->function->symbol].name,
               .source = inst->source,
               .index = read->argument}};
  if (!by_library && read->bits.high - read->bits.low < inst->bits &&
      !module->big_endian) {
    phrase.name.bit_offset = (uint64_t)read->skip;
    phrase.name.bit_size = (uint64_t)(read->bits.high - read->bits.low);
  }
  phrase.otherwise = uw_format(t->story.arena, "a member%s", phrase.after);
  UW_PUSH(t->story.arena, t->story.phrases, phrase);
}

static void tell_origin(teller *t) {
  const uw_rest_origin *origin = t->made->origin;
  uw_scene scene = scene_in(t, origin->function, 0);
  uw_object local = {.kind = UW_OBJECT_LOCAL, .home = origin->local};
  uw_track track = {.function = origin->function, .objects = {&local, 1, 1}};
  scene.track = &track;
  uw_tell_origin(&t->story, &scene, origin->local ? UW_NONE : origin->call);
}

static void tell_publication(teller *t, const uw_stage *stage) {
  static const char *const texts[] = {
      [UW_PUBLISHED_BY_STORE] = "it is stored here",
      [UW_PUBLISHED_BY_COUNT] = "it is counted as an element here",
      [UW_PUBLISHED_BY_CALL] = "it is handed over here",
      [UW_PUBLISHED_BY_RETURN] = "it is returned here"};
  tell(t, UW_NOTE_COPY, stage->published, 0,
       uw_format(t->story.arena, "%s, with this member unwritten",
                 texts[stage->how]));
}

/* Of the callers, only those that get the object itself are told. */
static void tell_stages(teller *t) {
  const uw_stage *stages = t->made->stages.items;
  uint32_t last = 0;
  while (!stages[last].is_last || !(stages[last].unwritten & t->mask))
    last++;
  uw_ids chain = {0};
  for (; last != UW_NONE; last = stages[last].before)
    UW_PUSH(&t->worker->scratch, chain, last);
  for (bool published = false; chain.count;) {
    const uw_stage *s = &stages[UW_POP(chain)];
    if (s->is_result && s->before != UW_NONE)
      tell(t, UW_NOTE_RETURN, (uw_site){s->function, s->inst}, 0,
           uw_format(t->story.arena,
                     "'%s' returns it here, and '%s' does not write the member",
                     name_of(t, stages[s->before].function),
                     name_of(t, s->function)));
    if (s->how && !published &&
        (s->how != UW_PUBLISHED_BY_RETURN || !chain.count))
      tell_publication(t, s);
    published |= s->how && s->how != UW_PUBLISHED_BY_RETURN;
  }
}

static const uw_arrival *arrival_at(const teller *t, const uw_exposure *e,
                                    uint32_t view) {
  uint32_t a = e->first_arrival[view];
  while (a && !(e->arrivals.items[a - 1].mask & t->mask))
    a = e->arrivals.items[a - 1].next;
  return a ? &e->arrivals.items[a - 1] : NULL;
}

static void tell_calls(teller *t, const uw_exposure *e, uint32_t view) {
  uint32_t callees[MOST_CALLS];
  uint32_t count = 0;
  for (; count < MOST_CALLS && arrival_at(t, e, view);
       view = arrival_at(t, e, view)->caller)
    callees[count++] = view;
  for (uint32_t depth = 0; depth < count; depth++) {
    uint32_t callee = callees[count - 1 - depth];
    const uw_arrival *by = arrival_at(t, e, callee);
    tell(t, UW_NOTE_CALL,
         (uw_site){t->views->all.items[by->caller].function, by->call}, depth,
         uw_format(t->story.arena, "%s'%s' is called here",
                   depth ? "" : "later, ",
                   name_of(t, t->views->all.items[callee].function)));
  }
}

static const uw_touch *first_set(const teller *t, const uw_view *view) {
  for (uint32_t k = 0; k < view->touches.count; k++) {
    const uw_touch *touch = &view->touches.items[k];
    if (touch->kind == UW_TOUCH_SET && touch->mask & t->mask &&
        !touch->updates && touch->owner != UW_OWNER_VARIABLE)
      return touch;
  }
  return NULL;
}

static void tell_writers(teller *t) {
  uint32_t told = 0;
  uint32_t last = UW_NONE;
  for (uint32_t n = 0; n < t->views->all.count && told < MOST_WRITERS; n++) {
    const uw_view *view = &t->views->all.items[t->views->order[n]];
    const uw_touch *set = view->function == last ? NULL : first_set(t, view);
    if (!set)
      continue;
    last = view->function;
    told++;
    tell(t, UW_NOTE_BRANCH, (uw_site){last, set->inst}, 0,
         uw_format(t->story.arena,
                   "'%s' writes the member here, but that need not come first",
                   name_of(t, last)));
  }
}

uw_draft uw_tell_forgotten(uw_worker *worker, const uw_construction *made,
                           const uw_exposure *exposure, uint32_t member,
                           const char *doubt) {
  teller t = {
      worker, made, &made->values.members->views,
      .story = {.arena = &worker->results, .library = worker->world->library},
      .mask = UINT64_C(1) << member};
  uw_exposed_read read = exposure->reads[member];
  const uw_view *view = &t.views->all.items[read.view];
  uw_scene scene = scene_in(&t, view->function, 0);
  tell_read(&t, view, read.touch);
  tell_origin(&t);
  tell_stages(&t);
  if (made->left_at)
    tell(&t, UW_NOTE_RETURN, (uw_site){made->origin->function, made->left_at},
         0,
         uw_format(t.story.arena,
                   "'%s' gives up here, before it has written any member",
                   name_of(&t, made->origin->function)));
  tell_writers(&t);
  tell_calls(&t, exposure, read.view);
  if (doubt)
    uw_tell(&t.story, &scene, UW_NOTE_DOUBT, read.touch->inst,
            uw_format(t.story.arena, "unproven: this needs %s", doubt));
  return (uw_draft){
      .finding = {.level = doubt ? UW_UNPROVEN : UW_MAYBE,
                  .kind = UW_KIND_FORGOTTEN_MEMBER,
                  .location = uw_location_of(&scene, read.touch->inst),
                  .origin = t.story.notes.items->location,
                  .input = view->places->body.unit->input,
                  .note_count = t.story.notes.count,
                  .notes = t.story.notes.items},
      .phrases = t.story.phrases.items};
}
