#include "checker/rest/scope.h"

#include "memory/params.h"
#include "program/operands.h"

enum { MOST_LOOKUPS = 8 };

typedef struct finder {
  uw_scope *scope;
  uw_ids work, aliases;
  UW_VECTOR(uw_site) results;
} finder;

const uw_reach *uw_reach_of(const uw_scope *scope, uint32_t function) {
  uint32_t index = uw_map_get(&scope->by_function, function);
  return index ? &scope->reaches.items[index - 1] : NULL;
}

bool uw_is_root(const uw_calls *calls, uint32_t function) {
  const uw_node *node = &calls->nodes[function];
  for (uint32_t c = 0; c < node->caller_count; c++)
    if (calls->callers[node->first_caller + c].function != function)
      return node->traits & UW_ESCAPED;
  return uw_is_entry(calls, function);
}

static void add_reach(finder *f, uw_reach more) {
  uw_scope *s = f->scope;
  uint32_t *slot = uw_map_slot(s->arena, &s->by_function, more.function);
  if (!*slot) {
    UW_PUSH(s->arena, s->reaches, (uw_reach){.function = more.function});
    *slot = s->reaches.count;
  }
  uw_reach *reach = &s->reaches.items[*slot - 1];
  bool grew = more.direct & ~reach->direct || more.holders & ~reach->holders ||
              more.by_global > reach->by_global;
  reach->direct |= more.direct;
  reach->holders |= more.holders;
  reach->by_global |= more.by_global;
  reach->is_source |= more.is_source;
  reach->names_it |= more.names_it;
  if (grew && !reach->queued)
    UW_PUSH(s->arena, f->work, *slot - 1);
  reach->queued |= grew;
}

/* What a value is taken from: the first pointer that a lookup is passed, or
 * the first choice of a phi. */
static uw_ref source_of(const uw_function *function, const uw_inst *inst) {
  if (inst->op == UW_SELECT)
    return inst->b;
  for (uint32_t k = 0; uw_has_list(inst) && k < uw_pair_count(inst); k++) {
    uw_ref operand = uw_operand(function, inst, k + (inst->op == UW_CALL));
    if (uw_kind_of(operand) != UW_REF_SMALL &&
        (inst->op == UW_PHI ||
         uw_argument_word(function, inst, k) & UW_ARG_POINTER))
      return operand;
  }
  return UW_REF_UNKNOWN;
}

/* Notes how a function comes by a pointer, which is to an object or, if `held`,
 * leads to one. */
static void add_pointer(finder *f, uw_places *places, uw_ref pointer,
                        bool held) {
  uw_reach reach = {.function = places->body.entity};
  uw_ref base = UW_REF_UNKNOWN;
  for (int n = 0; n < MOST_LOOKUPS; n++) {
    uint32_t id = uw_place_for(places, pointer);
    uw_place place = places->all.items[id];
    if (!id && !n)
      return;
    held |= place.depth || !uw_is_fixed(uw_spot_of(places, pointer));
    base = places->all.items[place.root].base;
    const uw_inst *inst = uw_definition(places->body.function, base);
    if (!inst || uw_is_fresh(f->scope->atlas, &places->body, uw_index_of(base)))
      break;
    held |= inst->op == UW_CALL;
    pointer = source_of(places->body.function, inst);
  }
  if (uw_kind_of(base) == UW_REF_PARAM)
    *(held ? &reach.holders : &reach.direct) = uw_param_bit(uw_index_of(base));
  else if (uw_kind_of(base) == UW_REF_CONSTANT || !base)
    reach.by_global = held;
  else
    reach.is_source = true;
  add_reach(f, reach);
}

static void add_function(finder *f, uint32_t function) {
  uw_places *places = uw_places_in(f->scope->atlas, function);
  const uw_body *body = &places->body;
  add_reach(f, (uw_reach){.function = function, .names_it = true});
  for (uint32_t i = 0; i < body->function->inst_count; i++) {
    const uw_inst *inst = &body->function->insts[i];
    const uw_field *field = uw_field_at(body, inst);
    if (field && field->record == f->scope->record->key)
      add_pointer(f, places, inst->a, false);
  }
}

/* Nearly any function of a cycle may name any global, so the callers of one
 * have nothing to say about it. */
static void add_caller(finder *f, const uw_reach *callee, uw_site site) {
  const uw_calls *calls = f->scope->atlas->calls;
  uw_places *places = uw_places_in(f->scope->atlas, site.function);
  uw_callees callees = uw_callees_of(&places->body, site.inst);
  bool recursive = calls->nodes[site.function].traits & UW_RECURSIVE;
  if (callee->by_global)
    add_reach(f, (uw_reach){.function = site.function,
                            .by_global = !recursive,
                            .is_source = recursive});
  for (uint32_t k = 0; k < uw_given_count(&places->body, site.inst, &callees);
       k++)
    if ((callee->direct | callee->holders) & uw_param_bit(k))
      add_pointer(f, places, uw_given(&places->body, site.inst, &callees, k),
                  callee->holders & uw_param_bit(k));
}

static void add_result(finder *f, uw_site call) {
  uw_scope *scope = f->scope;
  const uw_calls *calls = scope->atlas->calls;
  if (calls->nodes[call.function].model ||
      (*uw_map_slot(scope->arena, &scope->made, uw_site_key(call)))++)
    return;
  uw_places *places = uw_places_in(scope->atlas, call.function);
  add_reach(f, (uw_reach){.function = call.function, .names_it = true});
  uw_list_aliases(scope->arena, places, uw_make_ref(UW_REF_INST, call.inst),
                  &f->aliases);
  bool returned = false;
  for (uint32_t a = 0; a < f->aliases.count; a++)
    for (uint32_t u = places->all.items[f->aliases.items[a]].first_use; u;
         u = places->uses.items[u].next)
      returned |= places->uses.items[u].kind == UW_USE_RETURN &&
                  !uw_spot_of(places, places->uses.items[u].pointer).first;
  const uw_node *node = &calls->nodes[call.function];
  for (uint32_t c = 0; returned && c < node->caller_count; c++)
    UW_PUSH(scope->arena, f->results, calls->callers[node->first_caller + c]);
}

bool uw_find_scope(uw_scope *scope, const uw_rest_origin *first,
                   const uw_rest_origin *end) {
  const uw_calls *calls = scope->atlas->calls;
  finder f = {.scope = scope};
  bool whole = true;
  for (; first < end; first++)
    if (!first->local)
      UW_PUSH(scope->arena, f.results, (uw_site){first->function, first->inst});
  while (f.results.count)
    add_result(&f, UW_POP(f.results));
  for (uint32_t k = 0; k < scope->record->functions.count; k++)
    add_function(&f, scope->record->functions.items[k]);
  uint32_t most = scope->reaches.count + scope->most_suppliers;
  for (uint32_t done = 0; done < f.work.count; done++) {
    uw_reach *reach = &scope->reaches.items[f.work.items[done]];
    reach->queued = false;
    reach->is_cut |= scope->reaches.count > most;
    whole &= !reach->is_cut;
    uw_reach callee = *reach;
    const uw_node *node = &calls->nodes[callee.function];
    for (uint32_t c = 0; !callee.is_cut && c < node->caller_count; c++) {
      uw_site site = calls->callers[node->first_caller + c];
      if (!calls->nodes[site.function].model)
        add_caller(&f, &callee, site);
    }
  }
  return whole;
}
