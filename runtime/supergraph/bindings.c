/* Binds each call's variables to its callees': what an argument points at to
 * the parameter's pointee, each global to itself, and the result to the result.
 * Then finds which of them the callees may write. */
#include "supergraph/builder.h"

/* Bytes of a variable that a formal lies on. */
typedef struct claim {
  uint32_t actual;
  uw_part range;
} claim;

typedef struct binder {
  uw_builder *builder;
  uw_code *code;
  const uw_call_site *site;
  uw_ids parts, inner;
  UW_VECTOR(claim) claims; /* by this call's formals so far */
} binder;

static void bind_same(uw_code *code, uint32_t actual, uint32_t formal) {
  UW_PUSH(code->arena, code->bindings,
          (uw_binding){actual, formal, .covers = true, .same = true});
}

/* The bytes of the caller's object that a part of the pointee lies on. */
static uw_part range_in_caller(const uw_aim *aim, const uw_part *part) {
  if (!aim->exact)
    return (uw_part){.start = aim->start, .end = aim->end};
  return (uw_part){.start = aim->at + part->start,
                   .end =
                       part->end < UW_ENDLESS ? aim->at + part->end : aim->end};
}

/* Whether any of the caller's member lies outside the pointee's members. */
static bool meets_rest(binder *b, const uw_storage *pointee, const uw_aim *aim,
                       const uw_part *member) {
  if (!aim->exact || member->start < aim->at)
    return true;
  uw_part range = {.start = member->start - aim->at,
                   .end = member->end - aim->at};
  b->inner.count = 0;
  uw_overlapping_parts(b->code->arena, pointee, range, &b->inner);
  return b->inner.count && UW_LAST(b->inner) == pointee->member_count;
}

/* Claims part of a variable, and tells whether it lies apart from others. */
static bool claim_part(binder *b, uint32_t actual, uw_part range) {
  bool shared = false;
  bool overlaps = false;
  for (uint32_t i = 0; i < b->claims.count; i++) {
    const claim *other = &b->claims.items[i];
    shared |= other->actual == actual;
    overlaps |= other->actual == actual && other->range.start < range.end &&
                range.start < other->range.end;
  }
  UW_PUSH(b->code->arena, b->claims, (claim){actual, range});
  return shared && !overlaps;
}

/* Binds one variable of a pointee to those of the object that `aim` is in. */
static void bind_formal(binder *b, uw_aims aims, const uw_aim *aim,
                        uint32_t formal) {
  uw_code *code = b->code;
  const uw_variable *variable = &code->variables.items[formal];
  const uw_storage *pointee = &code->storage.items[variable->storage];
  const uw_storage *storage = &code->storage.items[aim->storage];
  uint32_t first = uw_first_variable(code, b->site->procedure, aim->storage);
  uw_part range = range_in_caller(aim, &pointee->parts.items[variable->part]);
  bool formal_is_rest = variable->part == pointee->member_count;
  bool by_value = !uw_outlives_call(code, formal);
  b->parts.count = 0;
  if (first != UW_NONE)
    uw_overlapping_parts(code->arena, storage, range, &b->parts);
  for (uint32_t i = 0; i < b->parts.count; i++) {
    const uw_part *part = &storage->parts.items[b->parts.items[i]];
    bool is_rest = b->parts.items[i] == storage->member_count;
    if (formal_is_rest && !is_rest && !meets_rest(b, pointee, aim, part))
      continue;
    bool short_of_it =
        is_rest && aim->member && storage->kind == UW_STORAGE_POINTEE;
    bool covers = uw_is_single(aims) && !short_of_it &&
                  range.start <= part->start && part->end <= range.end;
    bool same = covers && b->parts.count == 1 &&
                pointee->parts.items[variable->part].end < UW_ENDLESS &&
                range.start == part->start && range.end == part->end;
    uint32_t actual = first + b->parts.items[i];
    UW_PUSH(code->arena, code->bindings,
            (uw_binding){actual, formal, .covers = covers, .same = same,
                         .apart = !covers && claim_part(b, actual, range),
                         .or_elsewhere = aims.elsewhere, .by_value = by_value});
  }
}

static void bind_pointee(binder *b, uint32_t formal, uint32_t parameter) {
  uint32_t p = b->site->procedure;
  const uw_function *function = b->code->procedures.items[p].function;
  const uw_inst *call = &function->insts[b->site->inst];
  if (parameter >= uw_pair_count(call))
    return;
  uw_aim room;
  uw_aims aims =
      uw_aims_of(b->builder, p, uw_argument(function, call, parameter), &room);
  for (uint32_t a = 0; a < aims.count; a++)
    bind_formal(b, aims, &aims.items[a], formal);
}

/* The caller lacks a wide global that it does not name. */
static void bind_global(binder *b, uint32_t formal) {
  const uw_variable *variable = &b->code->variables.items[formal];
  uint32_t first =
      uw_first_variable(b->code, b->site->procedure, variable->storage);
  if (first != UW_NONE)
    bind_same(b->code, first + variable->part, formal);
}

static void bind_invocation(binder *b, uw_invocation *invocation) {
  uw_code *code = b->code;
  const uw_procedure *callee = &code->procedures.items[invocation->callee];
  invocation->bindings.first = code->bindings.count;
  b->claims.count = 0;
  UW_EACH (formal, callee->variables) {
    const uw_variable *variable = &code->variables.items[formal];
    uw_storage_kind kind = uw_variable_kind(code, formal);
    if (kind == UW_STORAGE_POINTEE)
      bind_pointee(b, formal, code->storage.items[variable->storage].index);
    else if (kind == UW_STORAGE_GLOBAL)
      bind_global(b, formal);
  }
  if (b->site->result != UW_NONE && callee->result != UW_NONE)
    bind_same(code, b->site->result, callee->result);
  invocation->bindings.count =
      code->bindings.count - invocation->bindings.first;
}

static bool learn_modifications(uw_builder *builder, uint32_t p) {
  uw_code *code = builder->code;
  uw_variable *variables = code->variables.items;
  bool changed = false;
  UW_EACH (c, code->procedures.items[p].calls)
    UW_EACH (v, code->calls.items[c].invocations)
      UW_EACH (i, code->invocations.items[v].bindings) {
        uw_binding *binding = &code->bindings.items[i];
        if (binding->by_value || !variables[binding->formal].modified)
          continue;
        binding->returns = true;
        changed |= !variables[binding->actual].modified;
        variables[binding->actual].modified = true;
      }
  return changed;
}

/* `run` counts, for each actual, the callees in a row that could decide it. */
static void mark_deciders(uw_code *code, const uw_call_site *site,
                          uint32_t *run) {
  UW_EACH (v, site->invocations)
    UW_EACH (i, code->invocations.items[v].bindings) {
      const uw_binding *binding = &code->bindings.items[i];
      if (binding->covers && binding->returns &&
          run[binding->actual] == v - site->invocations.first)
        run[binding->actual]++;
    }
  UW_EACH (v, site->invocations)
    UW_EACH (i, code->invocations.items[v].bindings) {
      uw_binding *binding = &code->bindings.items[i];
      binding->alone = site->invocations.count == 1;
      binding->decides = binding->covers && binding->returns &&
                         run[binding->actual] == site->invocations.count;
    }
  UW_EACH (v, site->invocations)
    UW_EACH (i, code->invocations.items[v].bindings)
      run[code->bindings.items[i].actual] = 0;
}

void uw_bind_calls(uw_builder *builder) {
  uw_code *code = builder->code;
  binder b = {.builder = builder, .code = code};
  for (uint32_t c = 0; c < code->calls.count; c++) {
    b.site = &code->calls.items[c];
    UW_EACH (v, b.site->invocations)
      bind_invocation(&b, &code->invocations.items[v]);
  }
}

void uw_settle_bindings(uw_builder *builder) {
  uw_code *code = builder->code;
  uw_update_callers(builder, learn_modifications);
  uint32_t *run = UW_NEW(code->arena, uint32_t, code->variables.count);
  for (uint32_t c = 0; c < code->calls.count; c++)
    mark_deciders(code, &code->calls.items[c], run);
}
