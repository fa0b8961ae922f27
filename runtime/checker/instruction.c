#include "checker/instruction.h"

#include "checker/call.h"
#include "checker/facts.h"
#include "checker/library.h"
#include "checker/nonnull.h"
#include "checker/stores.h"
#include "program/operands.h"

enum { LAST_ERRNO = 4095 };

/* What a path's constraints care for. */
typedef struct interest {
  uw_walk *w;
  uint32_t kinds, latest;
  uint64_t memory;
  bool has_null, has_fact;
  uw_fact fact;
  uint32_t event; /* the last instruction that touches the fact, plus one */
} interest;

static uint32_t last_event(const interest *i) {
  uw_walk *w = i->w;
  const uw_track *track = w->track;
  if (!i->has_fact)
    return 0;
  const uw_object *object = &track->objects.items[i->fact.object];
  uint32_t home = uw_kind_of(object->home) == UW_REF_INST &&
                          uw_index_of(object->home) < w->inst
                      ? uw_index_of(object->home) + 1
                      : 0;
  uint32_t first = w->function->blocks[w->block];
  for (uint32_t e = uw_first_event(track, w->inst);
       e-- > 0 && track->events.items[e].inst >= first;) {
    const uw_event *event = &track->events.items[e];
    if (event->at.object == i->fact.object &&
        (event->kind <= UW_EVENT_BIRTH || event->kind == UW_EVENT_CALL ||
         uw_may_cover(w, &event->at, &i->fact)))
      return (uint32_t)uw_max(home, event->inst + 1);
  }
  return home;
}

static bool may_check_arguments(const interest *i, uint32_t call) {
  const uw_body *body = &i->w->outline->body;
  const uw_inst *inst = &body->function->insts[call];
  uint32_t callee = uw_callee_at(body->calls, (uw_site){body->entity, call});
  return !(i->w->outline->notes[call] & UW_IS_USED) && inst->list_count &&
         callee != UW_NONE &&
         uw_behaviour_of(i->w->terms->effects, callee) & UW_MAY_STOP;
}

static bool matters(const interest *i, uint32_t index) {
  uw_walk *w = i->w;
  const uw_inst *inst = &w->function->insts[index];
  if (index + 1 == i->latest || index + 1 == i->event || inst->op == UW_ASSUME)
    return true;
  if (inst->op == UW_CALL || inst->op == UW_ALLOCA)
    return i->memory || i->kinds & UW_KIND(UW_TERM_OBJECT) ||
           w->outline->notes[index] & UW_IS_DEAD_END ||
           (inst->op == UW_CALL &&
            (may_check_arguments(i, index) ||
             (i->has_null && uw_contested_pointer(w, index))));
  if (inst->op > UW_FILL)
    return false;
  if (inst->op == UW_DECLARE && i->has_fact &&
      inst->a == w->track->objects.items[i->fact.object].home)
    return true;
  if (inst->op != UW_LOAD && i->memory) {
    uw_ref base = uw_address_base(w->function, inst->a);
    uint32_t local =
        uw_kind_of(base) == UW_REF_LOCAL ? uw_index_of(base) : UW_NONE;
    if ((local == UW_NONE || w->outline->held[local]
             ? inst->op != UW_STORE || !inst->key
             : false) ||
        uw_memory_class(w->outline, local, inst->key) & i->memory)
      return true;
  }
  return (i->has_null || i->has_fact) && uw_contested_pointer(w, index);
}

static bool has_event_in(const interest *i, const uw_region *region) {
  uw_walk *w = i->w;
  const uw_track *track = w->track;
  const uw_shape *shape = w->outline->shape;
  bool any = i->kinds & UW_KIND(UW_TERM_OBJECT);
  if (!i->has_fact && !any)
    return false;
  const uw_object *object = &track->objects.items[i->fact.object];
  if (i->has_fact && uw_kind_of(object->home) == UW_REF_INST &&
      uw_index_of(object->home) >= w->function->blocks[region->top + 1])
    return true;
  for (uint32_t e = uw_first_event(track, w->function->blocks[region->top + 1]);
       e < track->events.count &&
       track->events.items[e].inst < w->function->blocks[region->last + 1];
       e++) {
    const uw_event *event = &track->events.items[e];
    if (uw_dominates(&shape->flow, w->block, shape->block_of[event->inst]))
      continue;
    if (event->kind <= UW_EVENT_BIRTH
            ? any || event->at.object == i->fact.object
            : i->has_fact &&
                  (event->kind == UW_EVENT_READ
                       ? event->certain && uw_may_cover(w, &event->at, &i->fact)
                       : uw_may_write(w, event, &i->fact)))
      return true;
  }
  return false;
}

static bool skip_region(const interest *i) {
  uw_walk *w = i->w;
  const uw_region *region = &w->outline->regions[w->block];
  if (region->top == UW_NONE || region->writes & i->memory ||
      i->latest > w->function->blocks[region->top + 1] ||
      has_event_in(i, region))
    return false;
  w->block = region->top;
  w->inst = w->function->blocks[region->top + 1] - 1;
  return true;
}

bool uw_skip_ahead(uw_walk *w) {
  interest i = {.w = w};
  for (uint32_t k = 0; k < w->set.count; k++) {
    const uw_term *term = &w->terms->all.items[w->set.items[k].term];
    i.kinds |= term->kinds;
    i.latest = term->latest > i.latest ? term->latest : i.latest;
    i.has_null |= uw_says_null(w, w->set.items[k]);
  }
  i.memory = i.kinds & UW_KIND(UW_TERM_MEMORY) ? uw_named_memory(w) : 0;
  i.has_fact = uw_find_fact(w, &i.fact);
  do {
    uint32_t first = w->function->blocks[w->block];
    i.event = last_event(&i);
    for (; w->inst > first && w->function->insts[w->inst - 1].op != UW_PHI;
         w->inst--)
      if (matters(&i, w->inst - 1))
        return true;
    w->inst = first;
  } while (skip_region(&i));
  return false;
}

/* A program that saves or returns errno does so after a failure, so the value
 * is positive. One that compares it may be asking whether there was one. */
static bool pass_load(uw_walk *w, uint32_t index, uw_term_id value) {
  const uw_inst *load = &w->function->insts[index];
  uw_term_id address = uw_value(w, load->a);
  uw_term base = uw_get(w, uw_object_in(w->terms, address));
  if (base.op == UW_TERM_ERRNO && !uw_is_comparison(load[1].op) &&
      load[1].op != UW_SWITCH &&
      !uw_assume_between(&w->set, value, 1, LAST_ERRNO,
                         (uw_tag){.incidental = true}))
    return false;
  if (load->flags & UW_VOLATILE && base.op != UW_TERM_LOCAL)
    return uw_eliminate(&w->set, value, UW_OWN_DATA);
  return uw_put_value(&w->set, value,
                      uw_memory(w->terms, address, load->bits, load->key));
}

static bool pass_select(uw_walk *w, uint32_t index) {
  const uw_inst *select = &w->function->insts[index];
  bool truth = !uw_choose(w, 2);
  uw_ref chosen = truth ? select->b : select->c;
  return uw_pass_events(w, index, chosen, UW_NONE) &&
         uw_pass_events(w, index, UW_REF_UNKNOWN, UW_NONE) &&
         uw_put_value(&w->set, uw_result_of(w, index), uw_value(w, chosen)) &&
         uw_assume_between(&w->set, uw_value(w, select->a), truth, truth,
                           (uw_tag){0});
}

static bool pass_dereference(uw_walk *w, uint32_t index) {
  uw_term_id pointer = uw_contested_pointer(w, index);
  return !pointer || uw_assume_outside(&w->set, pointer, 0, 0,
                                       (uw_tag){.incidental = true});
}

static bool pass_memory(uw_walk *w, uint32_t index) {
  const uw_inst *inst = &w->function->insts[index];
  uw_write write = {.inst = index,
                    .key = inst->key,
                    .pointer = inst->a,
                    .address = uw_value(w, inst->a),
                    .kind = UW_WRITES_UNKNOWN,
                    .source = UW_OWN_DATA};
  if (inst->op == UW_STORE) {
    write.size = uw_numeral(w->terms, (inst->bits + 7) / 8);
    write.kind = UW_WRITES_VALUE;
    write.value = uw_value(w, inst->b);
    write.bits = inst->bits;
  }
  return (inst->op == UW_LOAD || !write.address || uw_pass_write(w, &write)) &&
         (inst->op != UW_STORE || uw_assume_pointer(w, inst->b, index)) &&
         pass_dereference(w, index);
}

static uw_term_id address_at_birth(void *context, uw_term_id id) {
  uw_walk *w = context;
  const uw_track *track = w->track;
  uint32_t object = (uint32_t)uw_get(w, id).k;
  if (track->objects.items[object].home == uw_make_ref(UW_REF_INST, w->inst))
    return uw_result_of(w, w->inst);
  for (uint32_t e = uw_first_event(track, w->inst);
       e < track->events.count && track->events.items[e].inst == w->inst; e++) {
    const uw_event *event = &track->events.items[e];
    if (event->at.object == object &&
        event->at.path.ref | event->at.path.global &&
        (event->kind == UW_EVENT_BIRTH || event->kind == UW_EVENT_YIELD) &&
        track->objects.items[object].kind == UW_OBJECT_BLOCK)
      return event->at.anchored
                 ? uw_plus(w->terms, uw_path_term(w, &event->at.path),
                           -event->at.delta)
                 : 0;
  }
  return id;
}

bool uw_pass_instruction(uw_walk *w) {
  uint32_t index = --w->inst;
  const uw_inst *inst = &w->function->insts[index];
  if (w->outline->notes[index] & UW_IS_DEAD_END)
    return uw_fail_for(w, 0);
  if (w->track && (inst->op == UW_CALL || inst->op == UW_ALLOCA) &&
      !uw_substitute(
          &w->set, &(uw_rewriter){UW_KIND(UW_TERM_OBJECT), address_at_birth, w},
          0))
    return false;
  if (inst->op == UW_CALL)
    return pass_dereference(w, index) && uw_pass_call(w, index);
  if (inst->op == UW_SELECT)
    return pass_select(w, index);
  if (!uw_pass_events(w, index, UW_REF_UNKNOWN, UW_NONE))
    return false;
  if (inst->op == UW_ASSUME)
    return uw_assume_between(&w->set, uw_value(w, inst->a), 1, 1,
                             (uw_tag){.incidental = true});
  if (inst->op >= UW_COPY && inst->op <= UW_ALLOCA)
    return uw_pass_actions(w, index, UW_NONE);
  if (inst->op <= UW_STORE && !pass_memory(w, index))
    return false;
  uw_term_id value = inst->op != UW_STORE && inst->op < UW_JUMP && inst->bits
                         ? uw_result_of(w, index)
                         : 0;
  if (uw_get(w, value).op != UW_TERM_VALUE || uw_get(w, value).k != index ||
      !uw_is_constrained(&w->set, value))
    return true;
  if (inst->op == UW_LOAD)
    return pass_load(w, index, value);
  if (inst->op == UW_UNSET)
    return uw_eliminate(&w->set, value, UW_INPUT);
  return uw_put_value(&w->set, value, uw_computed_term(&w->operands, index));
}
