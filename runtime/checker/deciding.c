/* A branch decides if it gives up a write that another of its ways could still
 * make, or if another way reaches the path's end only through a write:
 *
 *   if (known()) {      the second: otherwise find() runs
 *     if (!room())      both
 *       goto reply;
 *   }
 *   find(&slot);
 *
 * So do the innermost conditions that the read stands under. */
#include "checker/deciding.h"

#include "program/operands.h"

enum { LAST_GUARDS = 3 };

typedef struct block {
  bool on_path, writes;
  bool merges;     /* it has a phi that takes the unwritten value */
  bool leads;      /* to the end */
  bool leads_bare; /* to the end, past no write */
  uint64_t ahead;  /* the writes that it leads to, with no cycle; hashed */
} block;

struct uw_detours {
  const uw_function *function;
  const uw_shape *shape;
  const uw_track *track;
  const uw_step *last;
  block *blocks;
};

static bool writes_bit(const uw_event *event, int64_t bit) {
  return event->kind >= UW_EVENT_WRITE && event->kind <= UW_EVENT_CALL &&
         (event->at.object || (event->at.low <= bit && bit < event->at.high)) &&
         (event->kind != UW_EVENT_CALL ||
          uw_has_cell(event->callee, 0, -UW_FAR_BITS, UW_FAR_BITS,
                      UW_CELL_MODIFIED));
}

static const uw_inst *phi_of(const uw_detours *d, const uw_event *event) {
  const uw_inst *phi =
      event->chosen
          ? uw_definition(d->function,
                          d->track->objects.items[event->at.object].home)
          : NULL;
  return phi && phi->op == UW_PHI ? phi : NULL;
}

/* A variable with no address is written on an edge that brings another value.
 */
static bool edge_writes(const uw_detours *d, uint32_t from, uint32_t to) {
  const uw_track *track = d->track;
  uint32_t first = d->function->blocks[to];
  for (uint32_t e = d->blocks[to].merges ? uw_first_event(track, first)
                                         : track->events.count;
       e < track->events.count && track->events.items[e].inst == first; e++) {
    const uw_inst *phi = phi_of(d, &track->events.items[e]);
    if (phi &&
        uw_incoming(d->function, phi, from) == track->events.items[e].chosen)
      return false;
  }
  return d->blocks[to].merges;
}

static void mark_writes(uw_detours *d, const uw_answer *answer, int64_t bit) {
  const uw_track *track = d->track;
  for (const uw_step *step = answer->steps; step <= d->last; step++)
    if (step->inst != UW_NONE && step->kind != UW_STEP_DOUBT)
      d->blocks[d->shape->block_of[step->inst]].on_path = true;
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    block *b = &d->blocks[d->shape->block_of[event->inst]];
    b->writes |= !b->on_path && writes_bit(event, bit);
    b->merges |= track->objects.items->kind == UW_OBJECT_VALUE &&
                 phi_of(d, event) != NULL;
  }
}

static void mark_ways_to_end(uw_detours *d, uw_arena *arena) {
  uw_ids work = {0};
  uint32_t end = d->shape->block_of[d->last->inst];
  d->blocks[end].leads = d->blocks[end].leads_bare = true;
  UW_PUSH(arena, work, end);
  while (work.count) {
    uint32_t to = UW_POP(work);
    for (uint32_t k = 0; k < uw_pred_count(d->shape, to); k++) {
      uint32_t from = uw_preds(d->shape, to)[k];
      block *b = &d->blocks[from];
      bool bare =
          d->blocks[to].leads_bare && !b->writes && !edge_writes(d, from, to);
      if (b->leads && (b->leads_bare || !bare))
        continue;
      b->leads = true;
      b->leads_bare = bare;
      UW_PUSH(arena, work, from);
    }
  }
}

static uint64_t write_in(uint32_t number) { return UINT64_C(1) << number % 64; }

/* The writes that an edge makes or leads to. */
static uint64_t writes_by(const uw_detours *d, uint32_t from, uint32_t to) {
  if (!d->blocks[to].leads)
    return 0;
  return d->blocks[to].ahead | (edge_writes(d, from, to) ? write_in(from) : 0);
}

/* Blocks are in reverse postorder, so a back edge finds nothing ahead yet. */
static void mark_writes_ahead(uw_detours *d) {
  for (uint32_t from = d->function->block_count; from-- > 0;) {
    const uw_inst *end = uw_terminator(d->function, from);
    block *b = &d->blocks[from];
    if (from == d->shape->block_of[d->last->inst])
      continue;
    b->ahead = b->writes && b->leads ? write_in(from) : 0;
    for (uint32_t k = 0; k < end->list_count; k++)
      b->ahead |= writes_by(d, from, d->function->lists[end->list + k]);
  }
}

const uw_detours *uw_find_detours(uw_arena *arena, const uw_outline *outline,
                                  const uw_track *track,
                                  const uw_answer *answer, int64_t bit) {
  uw_detours *d = UW_NEW(arena, uw_detours, 1);
  *d = (uw_detours){.function = outline->body.function,
                    .shape = outline->shape,
                    .track = track,
                    .last = &answer->steps[answer->step_count - 1]};
  d->blocks = UW_NEW(arena, block, d->function->block_count);
  mark_writes(d, answer, bit);
  mark_ways_to_end(d, arena);
  mark_writes_ahead(d);
  return d;
}

static bool guards_read(const uw_detours *d, const uw_step *edge) {
  return d->last->kind != UW_STEP_RETURN && d->last - edge <= LAST_GUARDS &&
         uw_pred_count(d->shape, edge->detail) == 1 &&
         uw_dominates(&d->shape->flow, edge->detail,
                      d->shape->block_of[d->last->inst]);
}

bool uw_is_deciding(const uw_detours *detours, const uw_step *edge) {
  const uw_inst *end = &detours->function->insts[edge->inst];
  uint32_t from = detours->shape->block_of[edge->inst];
  uint64_t kept = writes_by(detours, from, edge->detail);
  for (uint32_t k = 0; k < end->list_count; k++) {
    uint32_t to = detours->function->lists[end->list + k];
    const block *other = &detours->blocks[to];
    if (to != edge->detail &&
        (guards_read(detours, edge) || writes_by(detours, from, to) & ~kept ||
         (other->leads &&
          (!other->leads_bare || edge_writes(detours, from, to)))))
      return true;
  }
  return false;
}
