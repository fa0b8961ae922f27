/* Only a certain write kills. So does a certain read, since only the first is
 * a finding. A cell enters a callee only if that may write it or copy it. */
#include "supergraph/objects/rules.h"

#include "supergraph/objects/cells.h"

/* Facts `first` to `end` - 1. */
typedef struct facts {
  uint32_t first, end;
} facts;

static facts facts_over(const uw_track *track, uint32_t object, uw_bits bits) {
  facts f;
  uw_cells_over(&track->objects.items[object], bits.low, bits.high, &f.first,
                &f.end);
  return f;
}

static uw_bits extent(const uw_access *at) {
  return (uw_bits){at->low, at->high};
}

static void kill_within(const uw_statement *s, ifds_edge edge, uint32_t object,
                        uw_bits bits) {
  const uw_object *o = &s->track->objects.items[object];
  facts f = facts_over(s->track, object, bits);
  f.first += f.first < f.end && uw_bits_of_fact(o, f.first).low < bits.low;
  f.end -= f.first < f.end && uw_bits_of_fact(o, f.end - 1).high > bits.high;
  if (f.first < f.end)
    ifds_kill_range(s->graph, edge, f.first, f.end - f.first);
}

static void gen(const uw_statement *s, ifds_edge edge, uint32_t object,
                uw_bits bits) {
  facts f = facts_over(s->track, object, bits);
  if (f.first < f.end)
    ifds_gen_range(s->graph, edge, f.first, f.end - f.first);
}

static void add_copy(const uw_statement *s, ifds_edge edge,
                     const uw_event *event) {
  const uw_object *to = &s->track->objects.items[event->at.object];
  int64_t shift = uw_first_bit(&event->at);
  facts targets = facts_over(s->track, event->at.object, extent(&event->at));
  if (to->kind == UW_OBJECT_VALUE)
    kill_within(s, edge, event->at.object, extent(&event->at));
  for (uint32_t t = targets.first; t < targets.end; t++) {
    uw_bits bits = uw_bits_of_fact(to, t);
    bits = (uw_bits){uw_shift_bit(bits.low, -shift),
                     uw_shift_bit(bits.high, -shift)};
    facts sources = facts_over(s->track, event->from->object,
                               uw_bits_at_call(event->from, bits));
    for (uint32_t f = sources.first; f < sources.end; f++)
      ifds_copy(s->graph, edge, f, t);
  }
}

bool uw_enters_callee(const uw_atlas *atlas, const uw_event *call) {
  const uw_track *callee = call->callee;
  if (callee->moves_bits && callee->exits.count)
    return true;
  return !callee->solved &&
         (!atlas->prunes ||
          (!call->one_way && uw_has_cell(callee, 0, -UW_FAR_BITS, UW_FAR_BITS,
                                         UW_CELL_MODIFIED)));
}

/* Copies between a callee's cells and the caller's, in one direction. */
static void connect(const uw_statement *s, ifds_edge edge,
                    const uw_event *event, bool inward, uint8_t needed) {
  const uw_object *inner = &event->callee->objects.items[event->callee_object];
  for (uint32_t f = inner->first_fact;
       f < inner->first_fact + inner->cell_count; f++) {
    if (needed & ~event->callee->cell_flags[f])
      continue;
    facts outer =
        facts_over(s->track, event->at.object,
                   uw_bits_at_call(&event->at, uw_bits_of_fact(inner, f)));
    for (uint32_t o = outer.first; o < outer.end; o++)
      ifds_copy(s->graph, edge, inward ? o : f, inward ? f : o);
  }
}

static bool decides(const uw_statement *s, const uw_event *call,
                    uint32_t fact) {
  uint8_t flags = call->callee->cell_flags[fact];
  return flags & UW_CELL_MODIFIED &&
         (uw_enters_callee(s->atlas, call) || !(flags & UW_CELL_SURVIVES));
}

/* Whether the callee of `call`, or a loss in its place, decides all the bits.
 */
static bool takes_over(const uw_statement *s, const uw_event *call,
                       uw_bits bits) {
  if (bits.low < call->at.low || bits.high > call->at.high)
    return false;
  if (call->kind == UW_EVENT_LOSE)
    return true;
  int64_t shift = -uw_first_bit(&call->at);
  facts f = facts_over(
      call->callee, 0,
      (uw_bits){uw_shift_bit(bits.low, shift), uw_shift_bit(bits.high, shift)});
  while (f.first < f.end && decides(s, call, f.first))
    f.first++;
  return f.first == f.end;
}

static bool is_exact_binding(const uw_event *event) {
  return (event->kind == UW_EVENT_CALL || event->kind == UW_EVENT_LOSE) &&
         event->target != UW_NONE && event->at.fixed && event->at.sure &&
         !event->one_way;
}

/* A cell goes round a call unless every callee takes it over. */
static void kill_round(const uw_statement *s, ifds_edge edge,
                       const uw_event *call) {
  uw_body body = uw_body_for(s->atlas->calls, s->track->function);
  uint32_t callees = uw_callees_of(&body, call->inst).count;
  const uw_object *object = &s->track->objects.items[call->at.object];
  facts f = facts_over(s->track, call->at.object, extent(&call->at));
  for (; f.first < f.end; f.first++) {
    uint32_t taking = 0;
    for (const uw_event *e = s->first; e < s->end; e++) {
      if (!is_exact_binding(e) || e->at.object != call->at.object)
        continue;
      if (!takes_over(s, e, uw_bits_of_fact(object, f.first)))
        break;
      taking++;
    }
    if (taking >= callees)
      ifds_kill(s->graph, edge, f.first);
  }
}

static void add_callee(const uw_statement *s, ifds_edge around,
                       const uw_event *call) {
  const uw_track *callee = call->callee;
  ifds_edge in = ifds_add_callee(s->graph, around, callee->procedure);
  bool all = callee->moves_bits || !s->atlas->prunes;
  connect(s, in, call, true, all ? 0 : UW_CELL_MODIFIED);
  if (is_exact_binding(call))
    connect(s, in + 1, call, false, UW_CELL_MODIFIED);
  for (const uw_event *e = s->first; callee->exits.count && e < call; e++)
    if (e->kind == UW_EVENT_YIELD && e->callee == callee &&
        e->from->object == call->at.object)
      connect(s, in + 1, e, false, 0);
}

static void add_rule(const uw_statement *s, ifds_edge edge,
                     const uw_event *event) {
  const uw_product *product = event->product;
  if (event->kind == UW_EVENT_BIRTH)
    gen(s, edge, event->at.object, extent(&event->at));
  else if (event->kind == UW_EVENT_COPY)
    add_copy(s, edge, event);
  else if (event->kind == UW_EVENT_CALL && uw_enters_callee(s->atlas, event))
    add_callee(s, edge, event);
  else if (event->kind == UW_EVENT_CALL)
    s->atlas->pruned_calls++;
  else if (event->certain)
    kill_within(s, edge, event->at.object, extent(&event->at));
  for (uint32_t k = 0; product && k < product->unwritten.count; k++)
    gen(s, edge, event->at.object,
        uw_bits_at_call(&event->at, product->unwritten.items[k]));
}

void uw_add_rules(const uw_statement *s, ifds_node before, ifds_node after) {
  bool calls = false;
  for (const uw_event *e = s->first; e < s->end; e++)
    calls |= e->kind == UW_EVENT_CALL && uw_enters_callee(s->atlas, e);
  s->atlas->call_nodes += calls;
  ifds_edge edge = calls ? ifds_add_call(s->graph, before, after)
                         : ifds_add_edge(s->graph, before, after);
  uint32_t bound = UW_NONE;
  for (const uw_event *e = s->first; e < s->end; e++) {
    add_rule(s, edge, e);
    if (is_exact_binding(e) && e->at.object != bound) {
      kill_round(s, edge, e);
      bound = e->at.object;
    }
  }
}
