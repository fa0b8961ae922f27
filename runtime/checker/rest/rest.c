/* No path leads from the birth of an object at rest to its reads, so the two
 * ends are worked out apart, one record type at a time:
 *
 *   origins.c       where such objects begin, by records.c and blanks.c
 *   scope.c         the functions that can get at one
 *   views.c         what those do to it, by touches.c
 *   members.c       which members each of them sets
 *   construction.c  which members are unwritten when it comes to rest
 *   abandonment.c   whether a failure leaves all of them so
 *   intents.c       which of those are left out on purpose
 *   exposure.c      which reads those can reach, by values.c and guards.c
 *   tell.c          the findings */
#include "checker/rest/rest.h"

#include "checker/notes.h"
#include "checker/rest/abandonment.h"
#include "checker/rest/intents.h"
#include "checker/rest/tell.h"

typedef struct checker {
  uw_worker *worker;
  uw_arena *arena;
  uw_drafts *drafts;
  uw_records records;
  bool is_library;
  uw_map warned; /* the lines that the path search warns of */
  uw_map told;   /* by constructor, record and member */
} checker;

static uint64_t line_key(const uw_location *at) {
  return uw_mix(uw_hash_bytes(at->function, strlen(at->function)), at->line);
}

/* A warning of the path search about any read of a member says it better. */
static uint64_t warned_members(const checker *c, const uw_members *m) {
  uint64_t mask = 0;
  const uw_entity *entities = c->worker->world->calls.program->entities;
  for (uint32_t v = 0; c->warned.count && v < m->views.all.count; v++) {
    const uw_view *view = &m->views.all.items[v];
    uw_location at = {.function = entities[view->function].name};
    if (!uw_map_get(&c->warned, line_key(&at)))
      continue;
    uw_scene scene = {.outline = uw_outline_for(c->worker, view->function)};
    for (uint32_t t = 0; t < view->touches.count; t++) {
      const uw_touch *touch = &view->touches.items[t];
      at = uw_location_of(&scene, touch->inst);
      if (touch->kind == UW_TOUCH_READ &&
          uw_map_get(&c->warned, uw_mix(line_key(&at), at.column)))
        mask |= touch->mask;
    }
  }
  return mask;
}

static void report(checker *c, const uw_construction *made,
                   const uw_exposure *exposure, uint64_t mask,
                   const char *doubt) {
  const uw_members *m = made->values.members;
  uint64_t key = uw_mix(made->origin->function, made->origin->record);
  for (uint32_t k = 0; k < UW_MEMBERS_A_BATCH; k++)
    if ((mask & exposure->found) >> k & 1 &&
        !(*uw_map_slot(
            c->arena, &c->told,
            uw_mix(key + !doubt, (uint64_t)m->all.items[m->first + k].low)))++)
      UW_PUSH(c->arena, *c->drafts,
              uw_tell_forgotten(c->worker, made, exposure, k, doubt));
}

static void check_construction(checker *c, const uw_constructions *all,
                               uw_construction *made) {
  uw_world *world = c->worker->world;
  uint64_t open = made->forgotten & ~warned_members(c, made->values.members);
  uint64_t plain = open;
  uint64_t meant[UW_INTENT_COUNT];
  world->summaries.counts[UW_COUNT_CONSTRUCTORS]++;
  uw_tie_values(&made->values);
  made->computed = uw_computed_members(made->values.members);
  for (int k = 0; k < UW_INTENT_COUNT; k++) {
    meant[k] = plain & uw_intents[k].members(all, made);
    plain &= ~meant[k];
  }
  uw_exposure strict = uw_expose(made, plain, false);
  report(c, made, &strict, plain, NULL);
  if (world->options->level < UW_UNPROVEN)
    return;
  uw_exposure lenient = uw_expose(made, open & ~strict.found, true);
  for (int k = 0; k < UW_INTENT_COUNT; k++)
    report(c, made, &lenient, meant[k], uw_intents[k].needs);
  report(c, made, &lenient, plain & made->computed,
         "the read to come before the code that computes the member");
  report(
      c, made, &lenient, plain & ~made->computed,
      "a condition to be unrelated to the one under which the member is set");
}

/* All the members have one cause, so the first stands for them. */
static void check_abandonment(checker *c, uw_members *m,
                              const uw_rest_origin *origin) {
  uw_construction made = uw_abandon(m, origin);
  uint64_t open = made.forgotten ? made.forgotten & ~warned_members(c, m) : 0;
  if (!open)
    return;
  uw_exposure exposure = uw_expose(&made, open, false);
  report(c, &made, &exposure, exposure.found & -exposure.found, NULL);
}

static void check_batch(checker *c, uw_members *m, const uw_rest_origin *first,
                        const uw_rest_origin *end) {
  uw_constructions all = {0};
  for (; first < end; first++) {
    check_abandonment(c, m, first);
    uw_construction made = uw_construct(m, first);
    if (made.forgotten)
      UW_PUSH(m->arena, all, made);
  }
  for (uint32_t k = 0; k < all.count; k++)
    check_construction(c, &all, &all.items[k]);
}

/* Returns false if the type has too many views. */
static bool survey(checker *c, uw_members *m, const uw_rest_origin *first,
                   const uw_rest_origin *end, uint32_t most_suppliers) {
  uw_arena *scratch = &c->worker->scratch;
  uw_arena_reset(scratch);
  *m = (uw_members){.arena = scratch,
                    .records = &c->records,
                    .is_library = c->is_library,
                    .views.scope = {scratch, &c->worker->world->atlas,
                                    &c->records.all.items[first->record],
                                    .most_suppliers = most_suppliers}};
  m->is_cut = !uw_find_scope(&m->views.scope, first, end);
  if (!uw_find_views(&m->views))
    return false;
  uw_find_members(m);
  return true;
}

static bool may_forget(uw_members *m, const uw_rest_origin *first,
                       const uw_rest_origin *end) {
  for (uint32_t k = 0; k < m->all.count; k += UW_MEMBERS_A_BATCH) {
    uw_begin_batch(m, k);
    for (const uw_rest_origin *origin = first; m->wanted && origin < end;
         origin++)
      if (uw_construct(m, origin).left_out || uw_abandon(m, origin).forgotten)
        return true;
  }
  return false;
}

/* Most constructors are whole, which shows with few functions in the scope. */
static void check_record(checker *c, const uw_rest_origin *first,
                         const uw_rest_origin *end) {
  uw_members m;
  bool viewed = survey(c, &m, first, end, 0);
  if (viewed && !may_forget(&m, first, end))
    return;
  if (viewed && m.is_cut)
    viewed = survey(c, &m, first, end, UW_MOST_SUPPLIERS);
  c->worker->world->summaries.counts[UW_COUNT_RECORDS] += m.is_cut || !viewed;
  for (uint32_t k = 0; viewed && k < m.all.count; k += UW_MEMBERS_A_BATCH) {
    uw_begin_batch(&m, k);
    if (m.wanted)
      check_batch(c, &m, first, end);
  }
}

static void note_warnings(checker *c) {
  for (uint32_t d = 0; d < c->drafts->count; d++) {
    uw_location at = c->drafts->items[d].finding.location;
    if (c->drafts->items[d].finding.level == UW_UNPROVEN)
      continue;
    *uw_map_slot(c->arena, &c->warned, uw_mix(line_key(&at), at.column)) = 1;
    at.line = 0;
    *uw_map_slot(c->arena, &c->warned, line_key(&at)) = 1;
  }
}

void uw_check_objects_at_rest(uw_worker *worker, uw_arena *arena,
                              uw_drafts *drafts) {
  checker c = {.worker = worker, .arena = arena, .drafts = drafts};
  uw_atlas *atlas = &worker->world->atlas;
  worker->results.escape = worker->scratch.escape = arena->escape;
  c.records = uw_find_records(arena, atlas->calls);
  uw_rest_origins origins = uw_find_origins(arena, atlas, &c.records);
  c.is_library = !uw_has_main(atlas->calls->program);
  note_warnings(&c);
  for (uint32_t first = 0, end = 0; first < origins.count; first = end) {
    uint32_t record = origins.items[first].record;
    while (end < origins.count && origins.items[end].record == record)
      end++;
    check_record(&c, origins.items + first, origins.items + end);
  }
}
