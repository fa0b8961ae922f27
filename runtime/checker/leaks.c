#include "checker/leaks.h"

#include "program/layouts.h"

#include <inttypes.h>

enum { WIDEST_MEMBER = 16, LONGEST_PADDING = 4096 };

/* The unwritten bits around a candidate's read, in the candidate's function. */
typedef struct gap {
  uw_body body;
  const uw_track *track;
  uint32_t object;
  int64_t low, high;
} gap;

static gap gap_of(const uw_world *world, const uw_answer *answer) {
  const uw_track *track = uw_track_of(world, &answer->question);
  const uw_candidate_read *read = &track->reads.items[answer->question.at];
  uint32_t object = track->events.items[read->event].at.object;
  return (gap){uw_body_for(&world->calls, track->function), track, object,
               read->gap_low,
               uw_min(read->gap_high, 8 * track->objects.items[object].size)};
}

static uw_action action_of(const uw_body *body, const uw_event *event) {
  uw_actions actions;
  const uw_model *model = body->function->insts[event->inst].op == UW_CALL
                              ? uw_callees_of(body, event->inst).model
                              : NULL;
  uw_list_actions(body, event->inst, model, &actions);
  return event->action <= actions.count ? actions.items[event->action - 1]
                                        : (uw_action){0};
}

static bool ends_in_library(const uw_world *world, const uw_answer *answer,
                            uw_action *action) {
  const uw_track *reader = uw_track_of(world, &answer->read.in->question);
  const uw_event *event = &reader->events.items[answer->read.step->detail];
  uw_body body = uw_body_for(&world->calls, reader->function);
  if (!event->action || event->kind != UW_EVENT_READ)
    return false;
  *action = action_of(&body, event);
  return true;
}

static const uw_local *local_of(const gap *g) {
  const uw_object *object = &g->track->objects.items[g->object];
  return object->kind == UW_OBJECT_LOCAL
             ? &g->body.function->locals[uw_index_of(object->home)]
             : NULL;
}

/* A local has its variable's type. A block is taken to have the type that the
 * function's pointers to records of its size agree on. */
static const uw_layout *layout_of(const gap *g) {
  const uw_function *function = g->body.function;
  const uw_layout *layouts = g->body.unit->module->layouts;
  const uw_local *local = local_of(g);
  if (local)
    return local->layout && !(local->flags & UW_LOCAL_SCALAR)
               ? &layouts[local->layout - 1]
               : NULL;
  uint32_t found = 0;
  for (local = function->locals;
       local < function->locals + function->local_count; local++) {
    if (!local->layout || !(local->flags & UW_LOCAL_SCALAR) ||
        layouts[local->layout - 1].size !=
            g->track->objects.items[g->object].size)
      continue;
    if (found && found != local->layout)
      return NULL;
    found = local->layout;
  }
  return found ? &layouts[found - 1] : NULL;
}

static bool is_padding_in(const gap *g, const uw_layout *layout) {
  uw_typed record = {g->body.unit->module, layout, 0, 8 * layout->size};
  if (g->high - g->low > 8 * LONGEST_PADDING)
    return false;
  for (int64_t bit = g->low; bit < g->high; bit = (bit / 8 + 1) * 8)
    if (!uw_is_padding(record, (uint64_t)bit))
      return false;
  return uw_is_padding(record, (uint64_t)g->high - 1);
}

static bool follows_string(const gap *g) {
  for (uint32_t e = 0; e < g->track->events.count; e++) {
    const uw_event *event = &g->track->events.items[e];
    if (event->kind == UW_EVENT_WRITE && event->action &&
        event->at.object == g->object && event->at.high == g->low &&
        action_of(&g->body, event).string)
      return true;
  }
  return false;
}

/* With no type to go by, a short gap counts as padding if it ends where a wider
 * member begins, or ends an object that has one. */
static bool looks_like_padding(const gap *g) {
  const uw_object *object = &g->track->objects.items[g->object];
  int64_t bits = g->high - g->low;
  bool at_end = g->high == 8 * object->size;
  for (uint32_t c = 0; c < object->cell_count; c++) {
    int64_t width = object->bounds[c + 1] - object->bounds[c];
    if (width > bits && width <= 8 * WIDEST_MEMBER &&
        (at_end || object->bounds[c] == g->high) &&
        g->high % uw_min(width & -width, 64) == 0)
      return true;
  }
  const uw_local *local = local_of(g);
  bool plain_array = local && local->position.line && !local->layout;
  return g->low % 8 || (!plain_array && bits < 32 && g->high % 32 == 0);
}

bool uw_reads_padding(const uw_world *world, const uw_answer *answer) {
  uw_action action;
  gap g = gap_of(world, answer);
  if (!ends_in_library(world, answer, &action) || !answer->read.step->number ||
      g.low <= 0 || g.high <= g.low)
    return false;
  /* A model that names a member knows it to be one. */
  if (action.effect && action.effect->member && !action.indirect)
    return false;
  const uw_layout *layout = layout_of(&g);
  return layout && layout->field_count
             ? is_padding_in(&g, layout)
             : !follows_string(&g) && looks_like_padding(&g);
}

/* Makes the message name the gap as a part of its local. */
static void name_local(const gap *g, uw_phrase *message) {
  const uw_module *module = g->body.unit->module;
  int64_t low = uw_max(g->low, 0);
  message->module = module;
  message->name =
      (uw_spelling){.what = UW_SPELL_LOCAL,
                    .function = module->symbols[g->body.function->symbol].name,
                    .source = local_of(g)->source,
                    .bit_offset = (uint64_t)low,
                    .bit_size = (uint64_t)uw_max(g->high - low, 0)};
}

static void tell_padding(uw_arena *arena, const gap *g, uw_phrase *message) {
  int64_t bits = g->high - g->low;
  int64_t count = bits % 8 ? bits : bits / 8;
  const char *amount =
      uw_format(arena, "the padding of %" PRId64 " %s%s", count,
                bits % 8 ? "bit" : "byte", count == 1 ? "" : "s");
  message->after =
      uw_format(arena, "%s; clear the whole object first, as with memset",
                message->after);
  message->before = uw_format(arena, "%s after ", amount);
  message->otherwise = uw_format(arena, "%s%s", amount, message->after);
  if (local_of(g))
    name_local(g, message);
  message->name.bit_offset -= message->name.bit_offset > 0;
  message->name.bit_size = 1;
}

void uw_tell_library_read(uw_worker *worker, const uw_answer *answer,
                          uw_draft *draft) {
  uw_action action;
  if (!ends_in_library(worker->world, answer, &action))
    return;
  draft->finding.kind = action.sent ? UW_KIND_LEAK : UW_KIND_LIBRARY_READ;
  gap g = gap_of(worker->world, answer);
  uw_phrase *message = draft->phrases;
  if (action.effect && action.effect->member && !action.indirect)
    message->otherwise = uw_format(&worker->results, "the member '%s'%s",
                                   action.effect->member, message->after);
  /* The argument is only the record that holds the buffer's address. */
  if (action.indirect && local_of(&g))
    name_local(&g, message);
  else if (action.indirect)
    message->module = NULL;
  if (worker->world->options->padding &&
      uw_reads_padding(worker->world, answer))
    tell_padding(&worker->results, &g, message);
}
