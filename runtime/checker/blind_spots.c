#include "checker/blind_spots.h"

#include "program/operands.h"

#include <stdlib.h>

typedef struct lister {
  uw_arena *scratch;
  const uw_calls *calls;
  uw_findings *findings;
  uw_map spots;   /* by kind and subject: an index into the list, plus one */
  uw_map counted; /* by spot and track */
} lister;

static uw_location locate(const lister *l, const uw_body *body,
                          uw_position position) {
  uw_arena *arena = &l->findings->arena;
  uw_file file = body->unit->module->files[position.line ? position.file : 0];
  return (uw_location){
      {uw_strdup(arena, file.name), uw_strdup(arena, file.directory)},
      position.line,
      position.column,
      uw_strdup(arena, l->calls->program->entities[body->entity].name)};
}

/* A model that says just what is assumed of an unknown function. */
static const char *skeleton_of(const lister *l, const uw_body *body,
                               const uw_inst *call, const char *name) {
  const uw_module *module = body->unit->module;
  uint32_t symbol = uw_symbol_of(module, call->a);
  uw_signature declared =
      symbol == UW_NONE ? (uw_signature){0} : module->signatures[symbol];
  uint32_t count = declared.prototyped ? declared.count : uw_pair_count(call);
  const char *parameters = "";
  const char *clauses = "";
  for (uint32_t k = 0; k < count && k < uw_pair_count(call); k++) {
    bool pointer = uw_argument_word(body->function, call, k) & UW_ARG_POINTER;
    parameters = uw_format(l->scratch, "%s%s%c%u", parameters, k ? ", " : "",
                           pointer ? 'p' : 'n', k + 1);
    if (pointer)
      clauses = uw_format(l->scratch, "%s  clobbers p%u\n", clauses, k + 1);
  }
  return uw_format(&l->findings->arena, "%s(%s%s)\n%s  runs unseen\n", name,
                   parameters, declared.variadic && count ? ", ..." : "",
                   clauses);
}

/* Counts a track once for a spot. Returns the spot if that is new, or NULL. */
static uw_blind_spot *tally(lister *l, uw_blindness kind, uint64_t subject,
                            uint32_t track) {
  uw_findings *findings = l->findings;
  uint32_t *slot = uw_map_slot(l->scratch, &l->spots, uw_mix(kind, subject));
  bool is_new = !*slot;
  if (is_new) {
    UW_PUSH(&findings->arena, findings->blind_spots,
            (uw_blind_spot){.kind = kind});
    *slot = findings->blind_spots.count;
  }
  uw_blind_spot *spot = &findings->blind_spots.items[*slot - 1];
  spot->count +=
      !(*uw_map_slot(l->scratch, &l->counted, (uint64_t)*slot << 32 | track))++;
  return is_new ? spot : NULL;
}

/* Inline assembly and the like are calls of nothing, which no model can help.
 */
static void add_hiding(lister *l, uw_hiding hiding) {
  uw_body body = uw_body_for(l->calls, hiding.site.function);
  const uw_inst *call = &body.function->insts[hiding.site.inst];
  uint32_t callee = uw_callee_at(l->calls, hiding.site);
  bool known = callee != UW_NONE;
  uw_blind_spot *spot =
      call->a ? tally(l, known ? UW_UNKNOWN_CALLEE : UW_UNRESOLVED_CALL,
                      known ? callee : uw_site_key(hiding.site), hiding.track)
              : NULL;
  if (!spot)
    return;
  spot->location = locate(l, &body, call->position);
  spot->name = known ? uw_strdup(&l->findings->arena,
                                 l->calls->program->entities[callee].name)
                     : spot->location.function;
  spot->skeleton = known ? skeleton_of(l, &body, call, spot->name) : NULL;
}

static void add_undecided(lister *l, const uw_track *track) {
  uw_blind_spot *spot =
      tally(l, UW_UNDECIDED_CANDIDATES, track->function, track->id);
  if (!spot)
    return;
  uw_body body = uw_body_for(l->calls, track->function);
  spot->location = locate(l, &body, body.function->position);
  spot->name = spot->location.function;
}

static int worst_first(const void *left, const void *right) {
  const uw_blind_spot *a = left;
  const uw_blind_spot *b = right;
  if (a->kind != b->kind)
    return a->kind < b->kind ? -1 : 1;
  if (a->count != b->count)
    return a->count > b->count ? -1 : 1;
  int order = strcmp(a->name, b->name);
  order = order ? order : strcmp(a->location.file.name, b->location.file.name);
  return order ? order
               : (a->location.line > b->location.line) -
                     (a->location.line < b->location.line);
}

void uw_list_blind_spots(uw_arena *scratch, const uw_atlas *atlas,
                         const uw_verdict *verdicts, uint32_t count,
                         uw_findings *findings) {
  lister l = {.scratch = scratch, .calls = atlas->calls, .findings = findings};
  for (uint32_t h = 0; h < atlas->hidings.count; h++)
    add_hiding(&l, atlas->hidings.items[h]);
  for (uint32_t v = 0; v < count; v++)
    if (verdicts[v].undecided)
      add_undecided(&l, verdicts[v].track);
  if (findings->blind_spots.count)
    qsort(findings->blind_spots.items, findings->blind_spots.count,
          sizeof(uw_blind_spot), worst_first);
}
