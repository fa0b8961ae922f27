/* The notes begin where the fact arises, and then say each time that it moves
 * to another cell or function. A call that hands it back as it came is left
 * out.
 */
#include "supergraph/api/witness.h"

#include "support/try.h"

#include <stdlib.h>
#include <string.h>

/* A call that the path has entered with the fact. */
typedef struct open_call {
  uwa_cell cell;
  uint32_t notes; /* how many there were before it */
} open_call;

typedef struct teller {
  uwa_solution *solution;
  const uw_code *code;
  uw_arena *arena;
  const char *meaning;
  UW_VECTOR(uw_note) notes;
  UW_VECTOR(open_call) calls;
  uint32_t depth;
} teller;

uw_location uw_location_in_code(uw_arena *arena, const uw_code *code,
                                uint32_t p, uw_position position) {
  const uw_file *file = uw_file_at(code, p, position);
  return (uw_location){
      {uw_strdup(arena, file->name), uw_strdup(arena, file->directory)},
      position.line,
      position.column,
      uw_strdup(arena, code->procedures.items[p].name)};
}

static const uw_statement *node_of(const teller *t, uwa_fact step) {
  return &t->code->nodes.items[step.node];
}

static const char *function_of(const teller *t, uwa_fact step) {
  return t->code->procedures.items[node_of(t, step)->procedure].name;
}

static bool is_named(const teller *t, uwa_cell cell) {
  return t->code->variables.items[cell].shown;
}

/* What to call a cell that the statement at `node` has just written. */
static const char *describe(teller *t, uwa_cell cell,
                            const uw_statement *node) {
  const uw_call_site *site =
      node->call == UW_NONE ? NULL : &t->code->calls.items[node->call];
  if (is_named(t, cell))
    return uw_format(t->arena, "'%s'", t->code->variables.items[cell].name);
  if (site && site->name && site->result == cell)
    return uw_format(t->arena, "the result of '%s'", site->name);
  return "a value";
}

static void add_note(teller *t, uw_note_kind kind, const uw_statement *node,
                     const char *message) {
  UW_PUSH(t->arena, t->notes,
          (uw_note){kind,
                    uw_location_in_code(t->arena, t->code, node->procedure,
                                        node->position),
                    t->depth, message});
}

static void tell_entering(teller *t, uwa_fact from, uwa_fact to) {
  UW_PUSH(t->arena, t->calls, (open_call){from.cell, t->notes.count});
  if (from.cell != UWA_NONE)
    add_note(t, UW_NOTE_CALL, node_of(t, from),
             uw_format(t->arena, "%s is %s in this call of '%s'",
                       describe(t, to.cell, node_of(t, to)), t->meaning,
                       function_of(t, to)));
  t->depth++;
}

static void tell_leaving(teller *t, uwa_fact from, uwa_fact to) {
  open_call call = UW_POP(t->calls);
  t->depth--;
  if (call.cell == to.cell)
    t->notes.count = call.notes;
  else if (from.cell != UWA_NONE)
    add_note(t, UW_NOTE_RETURN, node_of(t, to),
             uw_format(t->arena, "%s is %s when '%s' returns",
                       describe(t, to.cell, node_of(t, to)), t->meaning,
                       function_of(t, from)));
}

static void tell_step(teller *t, uwa_fact from, uwa_fact to) {
  bool backward = t->solution->problem.direction == IFDS_BACKWARD;
  const uw_statement *source = node_of(t, backward ? to : from);
  const uw_statement *target = node_of(t, backward ? from : to);
  bool calls = target->kind == UW_NODE_START;
  bool returns = source->kind == UW_NODE_EXIT;
  if (backward ? returns : calls)
    tell_entering(t, from, to);
  else if (calls || returns)
    tell_leaving(t, from, to);
  else if (from.cell != UWA_NONE && from.cell != to.cell &&
           is_named(t, to.cell))
    add_note(t, UW_NOTE_COPY, source,
             uw_format(t->arena, "that makes %s %s",
                       describe(t, to.cell, source), t->meaning));
  if (from.cell == UWA_NONE && to.cell != UWA_NONE)
    add_note(t, UW_NOTE_ORIGIN, source,
             uw_format(t->arena, "%s becomes %s here",
                       describe(t, to.cell, source), t->meaning));
}

static void tell_path(teller *t, const uwa_fact *steps, size_t count) {
  t->notes.count = t->calls.count = t->depth = 0;
  if (count && steps[0].cell != UWA_NONE)
    add_note(t, UW_NOTE_ORIGIN, node_of(t, steps[0]),
             uw_format(t->arena, "%s is %s from the start",
                       describe(t, steps[0].cell, node_of(t, steps[0])),
                       t->meaning));
  for (size_t i = 1; i < count; i++)
    tell_step(t, steps[i - 1], steps[i]);
  uint32_t least = t->depth;
  for (uint32_t i = 0; i < t->notes.count; i++)
    least = t->notes.items[i].depth < least ? t->notes.items[i].depth : least;
  for (uint32_t i = 0; i < t->notes.count; i++)
    t->notes.items[i].depth -= least;
}

/* A warning whose fact has no path, or too long a one, gets no notes. */
static uw_finding finding_of(teller *t, const uw_warning *warning) {
  const uw_variable *variable = &t->code->variables.items[warning->fact.cell];
  uint32_t p = variable->procedure;
  size_t count = 0;
  const uwa_fact *steps = uwa_path(t->solution, warning->fact, &count, NULL);
  tell_path(t, steps, count);
  uw_location at = uw_location_in_code(t->arena, t->code, p, warning->position);
  return (uw_finding){
      .level = UW_MAYBE,
      .location = at,
      .origin = t->notes.count ? t->notes.items[0].location : at,
      .name = variable->shown ? uw_strdup(t->arena, variable->name) : NULL,
      .message = uw_strdup(t->arena, warning->message),
      .input = t->code->procedures.items[p].unit->input,
      .note_count = t->notes.count,
      .notes =
          uw_copy(t->arena, t->notes.items, t->notes.count * sizeof(uw_note))};
}

static int compare_findings(const void *left, const void *right) {
  const uw_finding *a = left;
  const uw_finding *b = right;
  int order = strcmp(a->location.file.name, b->location.file.name);
  if (order)
    return order;
  if (a->location.line != b->location.line)
    return a->location.line < b->location.line ? -1 : 1;
  if (a->location.column != b->location.column)
    return a->location.column < b->location.column ? -1 : 1;
  return strcmp(a->message, b->message);
}

void uw_order_findings(uw_findings *findings) {
  if (findings->list.count)
    qsort(findings->list.items, findings->list.count, sizeof(uw_finding),
          compare_findings);
}

static bool witness(uwa_solution *s, uw_findings *findings) {
  const uwa_problem *problem = &s->problem;
  teller t = {s, s->program->code, .arena = &findings->arena};
  t.meaning =
      uw_format(t.arena, "%s%s", problem->meet == IFDS_UNION ? "" : "not ",
                problem->meaning ? problem->meaning : problem->name);
  uw_names seen = {0};
  for (uint32_t i = 0; i < s->warnings.count; i++) {
    const uw_warning *warning = &s->warnings.items[i];
    uw_position at = warning->position;
    const uw_file *file =
        uw_file_at(t.code, node_of(&t, warning->fact)->procedure, at);
    const char *key = uw_format(t.arena, "%u:%u:%s:%s:%s:%s", at.line,
                                at.column, function_of(&t, warning->fact),
                                file->directory, file->name, warning->message);
    if (!(*uw_names_slot(t.arena, &seen, key))++)
      UW_PUSH(t.arena, findings->list, finding_of(&t, warning));
  }
  uw_order_findings(findings);
  return true;
}

bool uw_witness_warnings(uwa_solution *s, uw_findings *findings,
                         uw_error *error) {
  return uw_instance_is_sound(s, error) &&
         UW_TRY(&findings->arena, error, witness(s, findings));
}
