/* A track that is entered is also solved with all its subject unwritten, which
 * gives Callahan's summaries of it: the cells that it may use, and those that
 * survive it. Later batches apply those, unless the track moves bits. */
#include "supergraph/objects/tabulate.h"

#include "supergraph/objects/cells.h"
#include "supergraph/objects/procedure.h"
#include "supergraph/objects/rules.h"

typedef struct solver {
  uw_atlas *atlas;
  uw_arena *arena;
  const uw_tracks *tracks;
  uint32_t batch;
  ifds_graph *graph;
  ifds_solution *solution;
  uw_tracks all;     /* those, and the solved ones that they enter */
  ifds_node **nodes; /* by procedure, then by event */
} solver;

static void add_procedure(solver *s, uw_track *track) {
  if (track->batch == s->batch)
    return;
  track->batch = s->batch;
  track->procedure = ifds_add_procedure(s->graph, track->fact_count);
  UW_PUSH(s->arena, s->all, track);
}

static void build_graph(solver *s) {
  for (uint32_t t = 0; t < s->tracks->count; t++)
    add_procedure(s, s->tracks->items[t]);
  for (uint32_t t = 0; t < s->all.count; t++) {
    const uw_track *track = s->all.items[t];
    for (const uw_event *e = track->events.items;
         e < track->events.items + track->events.count; e++)
      if (e->kind == UW_EVENT_CALL && uw_enters_callee(s->atlas, e))
        add_procedure(s, e->callee);
  }
  uw_layout_room room = {0};
  s->nodes = UW_NEW(s->arena, ifds_node *, s->all.count);
  for (uint32_t t = 0; t < s->all.count; t++)
    s->nodes[t] =
        uw_lay_out(s->atlas, s->arena, &room, s->graph, s->all.items[t]);
}

/* The first cell over some bits that is unwritten before an event, or none. */
static uint32_t first_unwritten(const solver *s, const uw_track *track,
                                uint32_t event, uint32_t object, uw_bits bits) {
  uint32_t first = 0;
  uint32_t end = 0;
  uw_cells_over(&track->objects.items[object], bits.low, bits.high, &first,
                &end);
  while (first < end &&
         !ifds_holds(s->solution, s->nodes[track->procedure][event], first))
    first++;
  return first < end ? first : UW_NONE;
}

/* Each read that follows on another in one gap shares its extent. */
static void add_read(const solver *s, uw_track *track, uint32_t event,
                     uw_bits bits, uint32_t fact) {
  const uw_object *object =
      &track->objects.items[track->events.items[event].at.object];
  ifds_node node = s->nodes[track->procedure][event];
  uw_bits gap = uw_bits_of_fact(object, fact);
  uw_candidate_read last = track->reads.count
                               ? UW_LAST(track->reads)
                               : (uw_candidate_read){.event = UW_NONE};
  if (last.event == event && last.gap_low <= gap.low &&
      gap.high <= last.gap_high) {
    gap = (uw_bits){last.gap_low, last.gap_high};
  } else {
    for (uint32_t f = fact;
         f > object->first_fact && ifds_holds(s->solution, node, f - 1);)
      gap.low = uw_bits_of_fact(object, --f).low;
    for (uint32_t f = fact + 1; f < object->first_fact + object->cell_count &&
                                ifds_holds(s->solution, node, f);)
      gap.high = uw_bits_of_fact(object, f++).high;
  }
  UW_PUSH(s->atlas->arena, track->reads,
          (uw_candidate_read){event, bits.low, bits.high, gap.low, gap.high});
}

static void find_direct_reads(const solver *s, uw_track *track, uint32_t e) {
  const uw_access *at = &track->events.items[e].at;
  const uw_object *object = &track->objects.items[at->object];
  uw_bits rest = {at->low, at->high};
  if (track->born && !at->object)
    rest.high = uw_min(rest.high, 8 * object->size);
  for (uint32_t fact;
       (fact = first_unwritten(s, track, e, at->object, rest)) != UW_NONE;) {
    uw_bits cell = uw_bits_of_fact(object, fact);
    /* One search covers all the offsets of a read that moves. */
    if (!at->fixed || !at->bits)
      cell.high = rest.high;
    add_read(
        s, track, e,
        (uw_bits){uw_max(cell.low, rest.low), uw_min(cell.high, rest.high)},
        fact);
    rest.low = cell.high;
  }
}

static void find_callee_reads(const solver *s, uw_track *track, uint32_t e) {
  const uw_event *call = &track->events.items[e];
  const uw_object *inner = call->callee->objects.items;
  for (uint32_t f = 0; f < inner->cell_count; f++) {
    uw_bits cell = uw_bits_of_fact(inner, f);
    uint32_t fact = call->callee->cell_flags[f] & UW_CELL_USED
                        ? first_unwritten(s, track, e, call->at.object,
                                          uw_bits_at_call(&call->at, cell))
                        : UW_NONE;
    if (fact != UW_NONE)
      add_read(s, track, e, cell, fact);
  }
}

static bool mark_used(const solver *s, uw_track *track, uint32_t e,
                      uw_bits bits) {
  bool changed = false;
  for (uint32_t fact;
       (fact = first_unwritten(s, track, e, 0, bits)) != UW_NONE;) {
    changed |= !(track->cell_flags[fact] & UW_CELL_USED);
    track->cell_flags[fact] |= UW_CELL_USED;
    bits.low = uw_bits_of_fact(track->objects.items, fact).high;
  }
  return changed;
}

/* Returns whether more of the subject is now known to be used. */
static bool find_reads(const solver *s, uw_track *track) {
  const uw_event *events = track->events.items;
  bool changed = false;
  bool copies_used = false;
  track->reads.count = 0;
  for (uint32_t e = 0; e < track->events.count; e++)
    if (events[e].kind == UW_EVENT_READ)
      find_direct_reads(s, track, e);
    else if (events[e].kind == UW_EVENT_CALL)
      find_callee_reads(s, track, e);
  for (uint32_t r = 0; !track->born && r < track->reads.count; r++) {
    const uw_candidate_read *read = &track->reads.items[r];
    const uw_event *event = &events[read->event];
    uw_bits bits = {read->low, read->high};
    if (event->at.object)
      copies_used = true;
    else
      changed |=
          mark_used(s, track, read->event,
                    event->callee ? uw_bits_at_call(&event->at, bits) : bits);
  }
  for (uint32_t e = 0; copies_used && e < track->events.count; e++)
    if (events[e].from && !events[e].from->object)
      changed |= mark_used(
          s, track, e, (uw_bits){events[e].from->low, events[e].from->high});
  return changed;
}

static void find_survivors(const solver *s, uw_track *track) {
  ifds_node exit = ifds_exit(s->graph, track->procedure);
  for (ifds_fact f = 0; f < track->fact_count &&
                        (f = ifds_next_fact(s->solution, exit, f)) != IFDS_NONE;
       f++)
    track->cell_flags[f] |= UW_CELL_SURVIVES;
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    if (event->kind == UW_EVENT_LOSE &&
        first_unwritten(s, track, e, event->at.object,
                        (uw_bits){event->at.low, event->at.high}) != UW_NONE)
      uw_count_loss(s->atlas, track, event);
  }
}

/* A summary edge joins a fact at a call to one at its return site, through the
 * callee. These are the ones whose two ends are the same cell. */
static void count_summary_edges(const solver *s, const uw_track *track) {
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *call = &track->events.items[e];
    if (call->kind != UW_EVENT_CALL || !uw_enters_callee(s->atlas, call))
      continue;
    const uw_object *inner = call->callee->objects.items;
    for (uint32_t f = 0; f < inner->cell_count; f++)
      s->atlas->summary_edges +=
          call->callee->cell_flags[f] & UW_CELL_MODIFIED &&
          call->callee->cell_flags[f] & UW_CELL_SURVIVES &&
          first_unwritten(
              s, track, e, call->at.object,
              uw_bits_at_call(&call->at, uw_bits_of_fact(inner, f))) != UW_NONE;
  }
}

static bool calls_ahead(const solver *s, const uw_track *track) {
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_track *callee = track->events.items[e].callee;
    if (callee && callee->batch == s->batch &&
        callee->procedure >= track->procedure && !callee->solved)
      return true;
  }
  return false;
}

static void read_solution(solver *s) {
  uw_track *const *tracks = s->tracks->items;
  bool cyclic = false;
  for (uint32_t t = 0; t < s->tracks->count; t++) {
    find_survivors(s, tracks[t]);
    tracks[t]->open_array =
        tracks[t]->on_heap && uw_is_open_array(tracks[t], 0);
    cyclic |= calls_ahead(s, tracks[t]);
  }
  for (bool changed = true; changed; changed &= cyclic) {
    changed = false;
    for (uint32_t t = 0; t < s->tracks->count; t++)
      changed |= find_reads(s, tracks[t]);
  }
  for (uint32_t t = 0; t < s->tracks->count; t++)
    count_summary_edges(s, tracks[t]);
  for (uint32_t t = 0; t < s->tracks->count; t++)
    tracks[t]->solved = true;
}

static bool solve(solver *s) {
  jmp_buf escape;
  s->arena->escape = s->atlas->arena->escape = &escape;
  if (setjmp(escape))
    return false;
  build_graph(s);
  if (ifds_solve(s->graph, NULL, &s->solution) != IFDS_OK)
    return false;
  read_solution(s);
  if (s->atlas->observer)
    s->atlas->observer(
        s->atlas->observer_context,
        &(uw_solved_batch){s->batch, s->graph, s->solution, &s->all, s->nodes});
  return true;
}

void uw_tabulate(uw_atlas *atlas, uw_arena *scratch, const uw_tracks *tracks,
                 uint32_t batch) {
  uw_cut_cells(atlas, scratch, tracks);
  jmp_buf *outer = scratch->escape;
  solver s = {.atlas = atlas,
              .arena = scratch,
              .tracks = tracks,
              .batch = batch,
              .graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION)};
  bool solved = solve(&s);
  ifds_solution_free(s.solution);
  ifds_graph_free(s.graph);
  scratch->escape = atlas->arena->escape = outer;
  if (!solved)
    uw_out_of_memory(scratch);
  uw_arena_reset(scratch);
}
