/* Follows pointers from each root through offsets, indexes and phis. A pointer
 * that goes anywhere else is lost, which counts as a use of the whole root: if
 * some of it is still unwritten there, stage two takes over. */
#include "analysis/screen/accesses.h"

#include "program/operands.h"

typedef struct pointer {
  uint32_t root; /* plus one; 0 if it has none */
  bool exact;    /* it points `offset` bytes into the root */
  bool member;   /* it is confined to bytes `low` to `high` - 1 */
  int64_t offset, low, high;
} pointer;

typedef struct lister {
  uw_arena *arena;
  const uw_survey *survey;
  uint32_t entity, at;
  const uw_module *module;
  const uw_function *function;
  pointer *values;
  uw_accesses *out;
} lister;

static pointer pointer_of(const lister *l, uw_ref ref) {
  uint32_t index = uw_index_of(ref);
  if (uw_kind_of(ref) == UW_REF_INST)
    return l->values[index];
  if (uw_kind_of(ref) == UW_REF_LOCAL)
    index += l->function->param_count;
  else if (uw_kind_of(ref) != UW_REF_PARAM ||
           !(l->function->params[index].argument & UW_ARG_POINTER))
    return (pointer){0};
  return (pointer){.root = index + 1, .exact = true, .high = UW_FAR};
}

static void add(lister *l, pointer p, int64_t low, int64_t high,
                uint32_t flags) {
  if (p.root && low < high && flags)
    UW_PUSH(l->arena, l->out->list,
            (uw_access){l->at, p.root - 1, {low, uw_near(high), flags}});
}

static void lose(lister *l, pointer p) {
  if (p.root)
    l->out->roots[p.root - 1].lost = true;
  add(l, p, 0, UW_FAR, UW_SPAN_USE | UW_SPAN_MOD);
}

/* An access to bytes `low` to `high` - 1 from the pointer. One of unknown
 * length ends at UW_FAR, and stays inside a member. */
static void access(lister *l, pointer p, int64_t low, int64_t high,
                   uint32_t flags) {
  if (!p.exact)
    add(l, p, p.low, p.high, flags & ~UW_SPAN_KILL);
  else if (high < UW_FAR)
    add(l, p, p.offset + low, p.offset + high, flags);
  else
    add(l, p, p.offset + low, p.high, flags);
}

enum { WRITE = UW_SPAN_KILL | UW_SPAN_MOD };

static void access_sized(lister *l, pointer p, uw_ref size, uint32_t flags) {
  int64_t bytes = 0;
  if (uw_number_of(l->module, size, &bytes) && bytes >= 0)
    access(l, p, 0, uw_near(bytes), flags);
  else
    access(l, p, 0, UW_FAR, flags & ~UW_SPAN_KILL);
}

static pointer offset_pointer(lister *l, const uw_inst *inst) {
  pointer p = pointer_of(l, inst->a);
  int64_t step = 0;
  bool known = inst->op == UW_OFFSET && uw_number_of(l->module, inst->b, &step);
  p.offset = uw_near(p.offset + uw_near(step));
  if (p.exact && p.offset < 0) {
    lose(l, p);
    return (pointer){0};
  }
  p.exact &= known;
  if (p.exact && inst->key)
    return (pointer){p.root,   true,     true,
                     p.offset, p.offset, p.offset + inst->key};
  if (p.exact && (p.offset < p.low || p.offset > p.high))
    return (pointer){p.root, true, false, p.offset, 0, UW_FAR};
  return p;
}

/* A merged pointer may be anywhere in the first root that reaches it. */
static pointer merged_pointer(const lister *l, const uw_inst *inst) {
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
    pointer p = pointer_of(l, uw_operand(l->function, inst, k));
    if (p.root)
      return (pointer){.root = p.root, .high = UW_FAR};
  }
  return (pointer){0};
}

static pointer argument(const lister *l, const uw_inst *call, uint32_t k) {
  return k < uw_pair_count(call)
             ? pointer_of(l, uw_argument(l->function, call, k))
             : (pointer){0};
}

/* Where an effect ends, or UW_FAR if that is not a constant. */
static int64_t effect_end(const lister *l, const uw_inst *call,
                          const uw_effect *effect) {
  if (effect->size.unit >= UW_SIZE_STRING)
    return UW_FAR;
  int64_t bytes = uw_size_unit(l->module, effect->size);
  for (int f = 0; f < 2; f++) {
    uint32_t k = effect->size.factors[f];
    int64_t factor = 1;
    if (k != UW_NO_ARGUMENT &&
        (k >= uw_pair_count(call) ||
         !uw_number_of(l->module, uw_argument(l->function, call, k), &factor) ||
         factor < 0))
      return UW_FAR;
    bytes = uw_near_product(bytes, factor);
  }
  return uw_near(effect->offset + bytes);
}

static void list_reads(lister *l, const uw_inst *call,
                       const uw_effect *effect) {
  pointer p = argument(l, call, effect->argument);
  if (effect->indirect)
    access(l, p, 0, l->module->pointer_size, UW_SPAN_USE);
  else if (effect->kind == UW_READS)
    access(l, p, effect->offset, effect_end(l, call, effect), UW_SPAN_USE);
  else if (effect->kind == UW_COPIES)
    access(l, argument(l, call, effect->other), 0, UW_FAR, UW_SPAN_USE);
  else if (effect->kind == UW_PRINTS)
    for (uint32_t k = effect->argument; k < uw_pair_count(call); k++)
      access(l, argument(l, call, k), 0, UW_FAR, UW_SPAN_USE);
  else if (effect->kind == UW_CALLS || effect->kind == UW_REALLOCATES)
    for (uint32_t k = 0; k < uw_pair_count(call); k++)
      lose(l, argument(l, call, k));
}

static void list_writes(lister *l, const uw_inst *call,
                        const uw_effect *effect) {
  pointer p = argument(l, call, effect->argument);
  uint32_t flags = effect->conditional ? UW_SPAN_MOD : WRITE;
  int64_t end = effect_end(l, call, effect);
  bool whole = effect->size.unit >= UW_SIZE_STRING &&
               effect->size.factors[0] == UW_NO_ARGUMENT;
  if (effect->indirect)
    return;
  if (effect->kind >= UW_WRITES && effect->kind <= UW_COPIES)
    access(l, p, effect->offset, end,
           end < UW_FAR || whole ? flags : UW_SPAN_MOD);
  else if (effect->kind >= UW_ALLOCATES && effect->kind <= UW_REALLOCATES)
    access(l, p, 0, l->module->pointer_size, flags);
  else if (effect->kind == UW_ESCAPES || effect->kind == UW_FREES)
    access(l, p, 0, UW_FAR, flags);
  else if (effect->kind == UW_SCANS)
    for (uint32_t k = effect->argument + 1; k < uw_pair_count(call); k++)
      access(l, argument(l, call, k), 0, UW_FAR, UW_SPAN_MOD);
}

static void list_library_call(lister *l, const uw_inst *call,
                              const uw_model *model) {
  for (uint32_t e = 0; e < model->effect_count; e++)
    list_reads(l, call, &model->effects[e]);
  for (uint32_t e = 0; e < model->effect_count; e++)
    list_writes(l, call, &model->effects[e]);
  l->values[l->at] = argument(l, call, model->returns);
  l->values[l->at].exact &= !(model->flags & UW_RETURNS_INSIDE);
}

/* Lists the `wanted` part of what a callee does through argument k. */
static void list_argument(lister *l, const uw_inst *call, uint32_t callee,
                          uint32_t k, uint32_t wanted) {
  const uw_survey *survey = l->survey;
  const uw_function *body = uw_body_of(survey, callee);
  pointer p = argument(l, call, k);
  uint32_t word = uw_argument_word(l->function, call, k);
  if (!p.root)
    return;
  if (word & UW_ARG_BYVAL) {
    access(l, p, 0, word >> UW_ARG_SIZE_SHIFT, body ? wanted & UW_SPAN_USE : 0);
    return;
  }
  if (!body && callee != UW_NONE) {
    uint32_t flags = call->flags & UW_PURE_CALL ? 0 : wanted & WRITE;
    l->out->unknown_writes += flags && p.root > l->function->param_count;
    access(l, p, 0, UW_FAR, flags);
    return;
  }
  /* A callee of later rank is in a cycle with us, and has no summary yet. */
  bool known =
      body && k < body->param_count &&
      survey->calls.nodes[callee].rank < survey->calls.nodes[l->entity].rank;
  const uw_param_summary *summary =
      known ? &survey->functions[callee].params[k] : NULL;
  if (wanted == UW_SPAN_USE && (!summary || summary->lost))
    lose(l, p);
  for (uint32_t s = 0; summary && s < summary->span_count; s++)
    access(l, p, summary->spans[s].low, summary->spans[s].high,
           summary->spans[s].flags & wanted);
}

static void list_call(lister *l, const uw_inst *call) {
  uint32_t callee =
      uw_callee_at(&l->survey->calls, (uw_site){l->entity, l->at});
  const uw_model *model = uw_model_of(l->survey, callee);
  if (model) {
    list_library_call(l, call, model);
    return;
  }
  /* Arguments may alias, so every use comes before any write. */
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    list_argument(l, call, callee, k, UW_SPAN_USE);
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    list_argument(l, call, callee, k, WRITE);
}

/* Assigning a bit-field or a lane writes only part of what it stores. */
static bool stores_part(const lister *l, const uw_inst *store) {
  const uw_inst *value = uw_definition(l->function, store->b);
  for (int hops = 0; value && hops < 3; hops++) {
    if (value->op == UW_LOAD)
      return hops > 0;
    if (value->op != UW_OR && value->op != UW_AND && value->op != UW_INSERT)
      break;
    value = uw_definition(l->function, value->a);
  }
  return false;
}

static void list_instruction(lister *l, const uw_inst *inst) {
  pointer p = pointer_of(l, inst->a);
  switch (inst->op) {
  case UW_DECLARE:
    add(l, p, 0, UW_FAR, UW_SPAN_DECLARE);
    break;
  case UW_LOAD:
    access(l, p, 0, (inst->bits + 7) / 8, UW_SPAN_USE);
    break;
  case UW_STORE:
    lose(l, pointer_of(l, inst->b));
    access(l, p, 0, (inst->bits + 7) / 8,
           stores_part(l, inst) ? UW_SPAN_MOD : WRITE);
    break;
  case UW_COPY:
    access_sized(l, pointer_of(l, inst->b), inst->c, UW_SPAN_USE);
    access_sized(l, p, inst->c, WRITE);
    break;
  case UW_FILL:
    access_sized(l, p, inst->c, WRITE);
    break;
  case UW_OFFSET:
  case UW_INDEX:
    l->values[l->at] = offset_pointer(l, inst);
    break;
  case UW_PHI:
  case UW_SELECT:
  case UW_READ:
    l->values[l->at] = merged_pointer(l, inst);
    break;
  case UW_CALL:
    list_call(l, inst);
    break;
  default:
    if (uw_is_comparison(inst->op) ||
        (inst->op == UW_SUB && p.root == pointer_of(l, inst->b).root))
      break;
    for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++)
      lose(l, pointer_of(l, uw_operand(l->function, inst, k)));
  }
}

/* A merge keeps one root. The others are lost there; a root that arrives along
 * a back edge is known only on this second pass. */
static void note_mentions(lister *l, const uw_inst *inst) {
  bool merges = inst->op == UW_PHI || inst->op == UW_SELECT;
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
    pointer p = pointer_of(l, uw_operand(l->function, inst, k));
    if (!p.root)
      continue;
    l->out->roots[p.root - 1].last_mention = l->at;
    if (merges && p.root != l->values[l->at].root)
      lose(l, p);
  }
}

/* Both passes list in order, so one merge of the two runs sorts them. */
static void merge_runs(lister *l, uint32_t middle) {
  uw_accesses *out = l->out;
  uint32_t count = out->list.count;
  if (middle == count)
    return;
  const uw_access *old = out->list.items;
  uw_access *merged = UW_NEW(l->arena, uw_access, count);
  for (uint32_t n = 0, a = 0, b = middle; n < count; n++)
    merged[n] = b == count || (a < middle && old[a].inst < old[b].inst)
                    ? old[a++]
                    : old[b++];
  out->list.items = merged;
  out->list.capacity = count;
}

void uw_list_accesses(uw_arena *arena, const uw_survey *survey, uint32_t entity,
                      uw_accesses *accesses) {
  const uw_function *function = survey->program->entities[entity].function;
  uint32_t roots = function->param_count + function->local_count;
  *accesses = (uw_accesses){.root_count = roots,
                            .roots = UW_NEW(arena, uw_root, roots)};
  lister l = {.arena = arena,
              .survey = survey,
              .entity = entity,
              .module = uw_unit_of(survey->program, entity)->module,
              .function = function,
              .values = UW_NEW(arena, pointer, function->inst_count),
              .out = accesses};
  for (l.at = 0; l.at < function->inst_count; l.at++)
    list_instruction(&l, &function->insts[l.at]);
  uint32_t middle = accesses->list.count;
  for (l.at = 0; l.at < function->inst_count; l.at++)
    note_mentions(&l, &function->insts[l.at]);
  merge_runs(&l, middle);
}
