/* Finds what each statement may change besides the variables that it assigns.
 *
 * An object is aliased if it may be reached under another name: its address
 * goes where pointers are not followed, or it is a pointee that some call binds
 * to such an object, to unknown memory, or to what the callee can also reach in
 * another way. A write that may hit an aliased object clobbers the others.
 *
 * A call also clobbers the globals that its callees may write and do not share
 * with it. Code with no body may call each function whose address is taken. */
#include "supergraph/builder.h"

#include "support/bitset.h"

/* Which aliased objects a write may hit under another name. */
typedef enum reach {
  NOTHING,
  POINTEES, /* a write to a global */
  OUTER,    /* to a pointee, which is no local of the procedure that has it */
  EVERYTHING,
} reach;

/* What some code may write. */
typedef struct writes {
  reach reach;
  const uint64_t *globals; /* by index in the builder's; may be NULL */
} writes;

static uw_storage *storage_of(const uw_code *code, uint32_t variable) {
  uint32_t storage = code->variables.items[variable].storage;
  return storage == UW_NONE ? NULL : &code->storage.items[storage];
}

static uint32_t global_index(const uw_builder *b, uint32_t variable) {
  return b->global_index[b->code->variables.items[variable].storage];
}

static bool is_open(const uw_code *code) {
  for (uint32_t p = 0; p < code->procedures.count; p++)
    if (code->procedures.items[p].is_main)
      return false;
  return true;
}

/* ---- Aliased objects ---- */

static void mark_globals(const uw_code *code) {
  const uw_program *program = code->program;
  bool open = is_open(code);
  for (uint32_t e = 0; e < program->entity_count; e++) {
    const uw_entity *entity = &program->entities[e];
    const uw_global *global = entity->global;
    code->storage.items[e].aliased |= !global || (open && entity->exported);
    for (uint32_t i = 0; global && i < global->initializer_count; i++) {
      uint32_t target = uw_entity_of(&program->units[entity->unit],
                                     global->initializers[i].value);
      if (target != UW_NONE)
        code->storage.items[target].aliased = true;
    }
  }
}

static void mark_pointee(const uw_code *code, uint32_t p, uint32_t parameter) {
  const uw_procedure *procedure = &code->procedures.items[p];
  if (!(procedure->function->params[parameter].argument & UW_ARG_BYVAL))
    code->storage.items[uw_pointee_of(procedure, parameter)].aliased = true;
}

static void mark_unknown_arguments(const uw_builder *b,
                                   const uw_call_site *site, uint32_t callee) {
  const uw_code *code = b->code;
  const uw_function *caller = code->procedures.items[site->procedure].function;
  for (uint32_t k = 0;
       k < uw_passed_count(site, &code->procedures.items[callee]); k++) {
    uw_aim room;
    uw_ref argument = uw_argument(caller, &caller->insts[site->inst], k);
    if (uw_aims_of(b, site->procedure, argument, &room).elsewhere)
      mark_pointee(code, callee, k);
  }
}

static bool binds_pointee(const uw_code *code, const uw_binding *binding) {
  return !binding->by_value &&
         uw_variable_kind(code, binding->formal) == UW_STORAGE_POINTEE;
}

/* `taker` is, by variable, the pointee that the call has bound to it so far. */
static void mark_double_names(const uw_builder *b, const uw_invocation *call,
                              uw_storage **taker) {
  const uw_code *code = b->code;
  UW_EACH (i, call->bindings) {
    const uw_binding *binding = &code->bindings.items[i];
    if (!binds_pointee(code, binding))
      continue;
    uw_storage *formal = storage_of(code, binding->formal);
    uw_storage *actual = storage_of(code, binding->actual);
    if (taker[binding->actual] && taker[binding->actual] != formal)
      formal->aliased = taker[binding->actual]->aliased = true;
    taker[binding->actual] = formal;
    if (actual->kind == UW_STORAGE_GLOBAL &&
        uw_bit_test(b->drafts[call->callee].touched,
                    global_index(b, binding->actual)))
      formal->aliased = actual->aliased = true;
  }
  UW_EACH (i, call->bindings)
    taker[code->bindings.items[i].actual] = NULL;
}

static void hand_down_aliases(const uw_code *code) {
  ifds_links links = {0};
  for (uint32_t i = 0; i < code->bindings.count; i++) {
    const uw_binding *binding = &code->bindings.items[i];
    ifds_link link = {code->variables.items[binding->actual].storage,
                      code->variables.items[binding->formal].storage};
    if (binds_pointee(code, binding) &&
        !(links.count && UW_LAST(links).key == link.key &&
          UW_LAST(links).item == link.item))
      UW_PUSH(code->arena, links, link);
  }
  ifds_lists formals = ifds_group(code->arena, &links, code->storage.count);
  uw_ids stack = {0};
  for (uint32_t s = 0; s < code->storage.count; s++)
    if (code->storage.items[s].aliased)
      UW_PUSH(code->arena, stack, s);
  while (stack.count) {
    uint32_t actual = UW_POP(stack);
    IFDS_EACH (formal, formals, actual) {
      if (!code->storage.items[*formal].aliased)
        UW_PUSH(code->arena, stack, *formal);
      code->storage.items[*formal].aliased = true;
    }
  }
}

static void find_aliased_objects(const uw_builder *b) {
  const uw_code *code = b->code;
  for (uint32_t s = 0; s < code->storage.count; s++)
    code->storage.items[s].aliased = code->storage.items[s].escaped;
  mark_globals(code);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    for (uint32_t k = 0; k < procedure->function->param_count; k++)
      if (procedure->is_entry)
        mark_pointee(code, p, k);
  }
  uw_storage **taker = UW_NEW(b->arena, uw_storage *, code->variables.count);
  for (uint32_t c = 0; c < code->calls.count; c++)
    UW_EACH (v, code->calls.items[c].invocations) {
      const uw_invocation *call = &code->invocations.items[v];
      mark_unknown_arguments(b, &code->calls.items[c], call->callee);
      mark_double_names(b, call, taker);
    }
  hand_down_aliases(code);
}

/* ---- What procedures write ---- */

static reach wider(reach a, reach b) { return a > b ? a : b; }

/* Whether the statement may run code that it has no invocation for. */
static bool runs_unseen_code(const uw_code *code, const uw_statement *node) {
  if (node->call == UW_NONE || node->kind == UW_NODE_RETURN_SITE)
    return false;
  const uw_call_site *site = &code->calls.items[node->call];
  return !(uw_call_of(code, site)->flags & UW_PURE_CALL) &&
         (site->invocations.count ? !site->name : uw_may_call_back(site));
}

static reach reach_of(const uw_code *code, const uw_statement *node) {
  if (node->strays || runs_unseen_code(code, node))
    return EVERYTHING;
  reach widest = NOTHING;
  UW_EACH (a, node->assignments) {
    const uw_storage *target =
        storage_of(code, code->assignments.items[a].target);
    if (target && target->aliased && target->kind != UW_STORAGE_LOCAL)
      widest =
          wider(widest, target->kind == UW_STORAGE_GLOBAL ? POINTEES : OUTER);
  }
  return widest;
}

/* A callee's pointee may be a local of its caller. */
static writes writes_of_callee(const uw_builder *b, uint32_t callee) {
  const uw_draft *draft = &b->drafts[callee];
  return (writes){draft->reach == OUTER ? EVERYTHING : draft->reach,
                  draft->written};
}

/* The globals that libraries define, as `optind` is. No model says which of
 * them a call writes. */
static const uint64_t *find_foreign_globals(const uw_builder *b) {
  uint64_t *foreign = uw_bits_new(b->arena, b->globals.count);
  for (uint32_t g = 0; g < b->globals.count; g++)
    if (!b->code->program->entities[b->globals.items[g]].global)
      uw_bit_set(foreign, g);
  return foreign;
}

static bool calls_library(const uw_code *code, const uw_statement *node) {
  return node->call != UW_NONE &&
         !code->calls.items[node->call].invocations.count;
}

static void note_own_writes(uw_builder *b, uint32_t p,
                            const uint64_t *foreign) {
  const uw_code *code = b->code;
  const uw_procedure *procedure = &code->procedures.items[p];
  uw_draft *draft = &b->drafts[p];
  draft->written = uw_bits_new(b->arena, b->globals.count);
  UW_EACH (v, procedure->variables)
    if (code->variables.items[v].modified &&
        uw_variable_kind(code, v) == UW_STORAGE_GLOBAL)
      uw_bit_set(draft->written, global_index(b, v));
  UW_EACH (n, procedure->nodes) {
    draft->reach = wider(draft->reach, reach_of(code, &code->nodes.items[n]));
    draft->runs_unseen_code |= runs_unseen_code(code, &code->nodes.items[n]);
    if (calls_library(code, &code->nodes.items[n]))
      uw_bits_merge(draft->written, foreign, uw_bit_words(b->globals.count));
  }
}

static bool inherit_writes(uw_builder *b, uint32_t p) {
  const uw_code *code = b->code;
  uw_draft *draft = &b->drafts[p];
  bool changed = false;
  UW_EACH (c, code->procedures.items[p].calls)
    UW_EACH (v, code->calls.items[c].invocations) {
      const uw_draft *callee = &b->drafts[code->invocations.items[v].callee];
      changed |= callee->reach > draft->reach ||
                 callee->runs_unseen_code > draft->runs_unseen_code;
      draft->reach = wider(draft->reach, callee->reach);
      draft->runs_unseen_code |= callee->runs_unseen_code;
      changed |= uw_bits_merge(draft->written, callee->written,
                               uw_bit_words(b->globals.count));
    }
  return changed;
}

/* Returns the globals that callbacks may write. */
static const uint64_t *find_writes(uw_builder *b, const uint64_t *foreign) {
  const uw_code *code = b->code;
  size_t words = uw_bit_words(b->globals.count);
  uint64_t *by_callbacks = uw_bits_new(b->arena, b->globals.count);
  bool open = is_open(code);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    note_own_writes(b, p, foreign);
  uw_update_callers(b, inherit_writes);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    if (procedure->is_taken ||
        (open && code->program->entities[procedure->entity].exported))
      uw_bits_merge(by_callbacks, b->drafts[p].written, words);
  }
  for (uint32_t p = 0; p < code->procedures.count; p++)
    if (b->drafts[p].runs_unseen_code)
      uw_bits_merge(b->drafts[p].written, by_callbacks, words);
  return by_callbacks;
}

static bool may_hit(const uw_builder *b, writes made, uint32_t variable) {
  static const reach least[] = {[UW_STORAGE_POINTEE] = POINTEES,
                                [UW_STORAGE_GLOBAL] = OUTER,
                                [UW_STORAGE_LOCAL] = EVERYTHING};
  const uw_storage *storage = storage_of(b->code, variable);
  return storage && ((storage->aliased && made.reach >= least[storage->kind]) ||
                     (storage->kind == UW_STORAGE_GLOBAL && made.globals &&
                      uw_bit_test(made.globals, global_index(b, variable))));
}

static void mark_modified(const uw_builder *b, uint32_t p) {
  writes all = {b->drafts[p].reach, b->drafts[p].written};
  UW_EACH (v, b->code->procedures.items[p].variables)
    b->code->variables.items[v].modified |= may_hit(b, all, v);
}

/* ---- Clobbers ---- */

typedef struct lister {
  uw_builder *builder;
  uw_code *code;
  const uint64_t *foreign, *by_callbacks;
  uw_ids exposed;      /* the procedure's variables that a write may hit */
  uint32_t *spared;    /* by variable: the last stamp that spared it */
  uint32_t *clobbered; /* by variable: its last node, plus one */
  uint32_t stamp;
} lister;

static void add_clobbers(lister *l, uint32_t n, writes made) {
  for (uint32_t i = 0; i < l->exposed.count; i++) {
    uint32_t v = l->exposed.items[i];
    if (l->spared[v] != l->stamp && l->clobbered[v] != n + 1 &&
        may_hit(l->builder, made, v)) {
      l->clobbered[v] = n + 1;
      UW_PUSH(l->code->arena, l->code->ids, v);
    }
  }
}

/* A store hits no other part of the object that it is seen to write. */
static void clobber_by_statement(lister *l, uint32_t n) {
  const uw_code *code = l->code;
  const uw_statement *node = &code->nodes.items[n];
  writes made = {reach_of(code, node),
                 runs_unseen_code(code, node) ? l->by_callbacks : NULL};
  if (!made.globals && calls_library(code, node))
    made.globals = l->foreign;
  if (!made.reach && !made.globals)
    return;
  l->stamp++;
  UW_EACH (a, node->assignments) {
    const uw_assignment *assignment = &code->assignments.items[a];
    uint32_t storage = code->variables.items[assignment->target].storage;
    uw_span parts = uw_variables_of(code, node->procedure, storage);
    if (node->call == UW_NONE && assignment->strength == UW_STRONGLY)
      UW_EACH (v, parts)
        l->spared[v] = l->stamp;
  }
  add_clobbers(l, n, made);
}

/* What a callee shares in full, it clobbers itself. */
static void clobber_by_callee(lister *l, uint32_t n,
                              const uw_invocation *call) {
  l->stamp++;
  UW_EACH (i, call->bindings) {
    const uw_binding *binding = &l->code->bindings.items[i];
    if (binding->covers && !binding->by_value)
      l->spared[binding->actual] = l->stamp;
  }
  add_clobbers(l, n, writes_of_callee(l->builder, call->callee));
}

/* When setjmp returns again, anything may have happened. */
static void clobber_all(lister *l, const uw_statement *node) {
  UW_EACH (v, l->code->procedures.items[node->procedure].variables)
    if (storage_of(l->code, v))
      UW_PUSH(l->code->arena, l->code->ids, v);
}

static void list_clobbers(lister *l, uint32_t n) {
  uw_code *code = l->code;
  uw_statement *node = &code->nodes.items[n];
  const uw_call_site *site =
      node->call == UW_NONE ? NULL : &code->calls.items[node->call];
  node->clobbers.first = code->ids.count;
  if (site && uw_call_of(code, site)->flags & UW_RETURNS_TWICE)
    clobber_all(l, node);
  else
    clobber_by_statement(l, n);
  if (site && node->kind == UW_NODE_CALL)
    UW_EACH (v, site->invocations)
      clobber_by_callee(l, n, &code->invocations.items[v]);
  node->clobbers.count = code->ids.count - node->clobbers.first;
}

/* ---- Floats that are read as integers ---- */

/* The model's number for a float is not its bits, so it must not turn up as an
 * integer's. */
static bool changes_type(const uw_code *code, uint32_t from, uint32_t to) {
  const uw_part *a = storage_of(code, from) ? uw_part_of(code, from) : NULL;
  const uw_part *b = storage_of(code, to) ? uw_part_of(code, to) : NULL;
  return a && b &&
         ((a->floating && b->integral) || (a->integral && b->floating));
}

static void forget_punned_values(const uw_code *code) {
  for (uint32_t a = 0; a < code->assignments.count; a++) {
    uw_assignment *assignment = &code->assignments.items[a];
    uw_rvalue *value = &assignment->value;
    uint32_t source = value->kind == UW_VALUE_COPIED
                          ? code->ids.items[value->sources.first]
                          : assignment->target;
    if (value->kind != UW_VALUE_UNSET &&
        changes_type(code, source, assignment->target))
      value->kind = UW_VALUE_COMPUTED;
  }
  for (uint32_t i = 0; i < code->bindings.count; i++) {
    uw_binding *binding = &code->bindings.items[i];
    binding->same &= !changes_type(code, binding->actual, binding->formal);
  }
}

void uw_allow_for_aliases(uw_builder *b) {
  uw_code *code = b->code;
  forget_punned_values(code);
  find_aliased_objects(b);
  /* Once to learn which globals are written through pointers to them. */
  uw_settle_bindings(b);
  const uint64_t *foreign = find_foreign_globals(b);
  lister l = {b,
              code,
              foreign,
              find_writes(b, foreign),
              .spared = UW_NEW(b->arena, uint32_t, code->variables.count),
              .clobbered = UW_NEW(b->arena, uint32_t, code->variables.count)};
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    mark_modified(b, p);
    l.exposed.count = 0;
    UW_EACH (v, procedure->variables)
      if (may_hit(b, (writes){EVERYTHING, b->drafts[p].written}, v))
        UW_PUSH(b->arena, l.exposed, v);
    UW_EACH (n, procedure->nodes)
      list_clobbers(&l, n);
  }
  uw_settle_bindings(b);
}
