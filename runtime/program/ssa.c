/* Cytron's construction: phis on iterated dominance frontiers, then renaming
 * down the dominator tree. A declaration defines its local like a store. */
#include "program/ssa.h"

#include "program/operands.h"

typedef struct link {
  uint32_t rank, next;
} link;

typedef struct variable {
  uint32_t definitions; /* a list of links */
  /* A block that defines it before any use and dominates all its accesses, so
   * that no phi is needed elsewhere. The entry is always such a block. */
  uint32_t scope;
  bool seen;
  uw_ref current;
} variable;

typedef struct undo {
  uint32_t local, leave;
  uw_ref value;
} undo;

typedef struct planner {
  uw_arena *arena;
  const uw_function *function;
  uw_ssa *ssa;
  variable *variables;
  UW_VECTOR(link) links;
  UW_VECTOR(undo) undos;
} planner;

/* A local is promoted if it is only ever loaded and stored whole. After setjmp
 * control arrives along edges that the graph lacks, so there none is. */
static void choose_locals(planner *p) {
  const uw_function *function = p->function;
  uint16_t *width = p->ssa->width;
  bool *kept = UW_NEW(p->arena, bool, function->local_count);
  bool returns_twice = false;
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    returns_twice |= inst->op == UW_CALL && inst->flags & UW_RETURNS_TWICE;
    for (uint32_t k = inst->op == UW_DECLARE, n = uw_operand_count(inst); k < n;
         k++) {
      uw_ref ref = uw_operand(function, inst, k);
      if (uw_kind_of(ref) != UW_REF_LOCAL)
        continue;
      uint32_t local = uw_index_of(ref);
      if (k || inst->op > UW_STORE ||
          inst->flags & (UW_VOLATILE | UW_MOVES_BYTES) ||
          (width[local] && width[local] != inst->bits))
        kept[local] = true;
      width[local] = inst->bits;
    }
  }
  for (uint32_t l = 0; l < function->local_count; l++)
    if (kept[l] || returns_twice ||
        !(function->locals[l].flags & UW_LOCAL_SCALAR))
      width[l] = 0;
}

static void add_link(planner *p, uint32_t *list, uint32_t rank) {
  UW_PUSH(p->arena, p->links, (link){rank, *list});
  *list = p->links.count;
}

static bool starts_with(const planner *p, uint32_t list, uint32_t rank) {
  return list && p->links.items[list - 1].rank == rank;
}

static void find_definitions(planner *p) {
  const uw_function *function = p->function;
  const uw_flow *flow = &p->ssa->flow;
  for (uint32_t r = 0; r < flow->count; r++)
    for (uint32_t i = function->blocks[flow->block[r]];
         i < function->blocks[flow->block[r] + 1]; i++) {
      const uw_inst *inst = &function->insts[i];
      uint32_t local = uw_ssa_local(p->ssa, inst);
      if (local == UW_NONE)
        continue;
      variable *v = &p->variables[local];
      if (!v->seen)
        v->scope = inst->op == UW_LOAD ? 0 : r;
      else if (!uw_dominates(flow, v->scope, r))
        v->scope = 0;
      v->seen = true;
      if (inst->op != UW_LOAD && !starts_with(p, v->definitions, r))
        add_link(p, &v->definitions, r);
    }
}

static uint32_t *find_frontiers(planner *p) {
  const uw_flow *flow = &p->ssa->flow;
  uint32_t *frontier = UW_NEW(p->arena, uint32_t, flow->count);
  for (uint32_t r = 1; r < flow->count; r++)
    for (uint32_t k = flow->first_pred[r]; k < flow->first_pred[r + 1]; k++)
      for (uint32_t at = flow->preds[k];
           at != flow->dominator[r] && !starts_with(p, frontier[at], r);
           at = flow->dominator[at])
        add_link(p, &frontier[at], r);
  return frontier;
}

static uw_ref add_value(planner *p, uint32_t local, uint32_t rank) {
  uw_ssa *ssa = p->ssa;
  uint32_t preds = ssa->flow.first_pred[rank + 1] - ssa->flow.first_pred[rank];
  UW_PUSH(p->arena, ssa->additions,
          (uw_addition){local, rank, ssa->first_addition[rank],
                        rank ? UW_NEW(p->arena, uw_ref, preds) : NULL});
  ssa->first_addition[rank] = ssa->additions.count;
  return uw_make_ref(UW_REF_INST,
                     p->function->inst_count + ssa->additions.count - 1);
}

static void place_phis(planner *p) {
  const uw_flow *flow = &p->ssa->flow;
  const uint32_t *frontier = find_frontiers(p);
  uint32_t *placed = UW_NEW(p->arena, uint32_t, flow->count);
  for (uint32_t local = 0; local < p->function->local_count; local++) {
    variable *v = &p->variables[local];
    if (v->seen && !v->scope)
      v->current = add_value(p, local, 0);
    while (v->definitions) {
      link definition = p->links.items[v->definitions - 1];
      v->definitions = definition.next;
      for (uint32_t f = frontier[definition.rank]; f;
           f = p->links.items[f - 1].next) {
        uint32_t join = p->links.items[f - 1].rank;
        if (placed[join] == local + 1 || join == v->scope ||
            !uw_dominates(flow, v->scope, join))
          continue;
        placed[join] = local + 1;
        add_value(p, local, join);
        add_link(p, &v->definitions, join);
      }
    }
  }
}

static void define(planner *p, uint32_t local, uint32_t rank, uw_ref value) {
  UW_PUSH(p->arena, p->undos,
          (undo){local, p->ssa->flow.leave[rank], p->variables[local].current});
  p->variables[local].current = value;
}

static uint32_t place_among_preds(const uw_flow *flow, uint32_t from,
                                  uint32_t to) {
  uint32_t low = flow->first_pred[to];
  uint32_t high = flow->first_pred[to + 1];
  while (low + 1 < high) {
    uint32_t middle = (low + high) / 2;
    if (flow->preds[middle] <= from)
      low = middle;
    else
      high = middle;
  }
  return low - flow->first_pred[to];
}

static void rename_block(planner *p, uint32_t rank) {
  const uw_function *function = p->function;
  uw_ssa *ssa = p->ssa;
  const uw_addition *additions = ssa->additions.items;
  uint32_t block = ssa->flow.block[rank];
  for (uint32_t a = ssa->first_addition[rank]; a; a = additions[a - 1].next)
    define(p, additions[a - 1].local, rank,
           uw_make_ref(UW_REF_INST, function->inst_count + a - 1));
  for (uint32_t i = function->blocks[block]; i < function->blocks[block + 1];
       i++) {
    const uw_inst *inst = &function->insts[i];
    uint32_t local = uw_ssa_local(ssa, inst);
    if (local == UW_NONE)
      continue;
    if (inst->op == UW_LOAD)
      ssa->loaded[i] = p->variables[local].current;
    else
      define(p, local, rank,
             inst->op == UW_STORE ? inst->b : uw_make_ref(UW_REF_INST, i));
  }
  const uw_inst *end = uw_terminator(function, block);
  for (uint32_t k = 0; k < end->list_count; k++) {
    uint32_t to = ssa->flow.rank[function->lists[end->list + k]];
    if (!to || !ssa->first_addition[to])
      continue;
    uint32_t place = place_among_preds(&ssa->flow, rank, to);
    for (uint32_t a = ssa->first_addition[to]; a; a = additions[a - 1].next)
      additions[a - 1].incoming[place] =
          p->variables[additions[a - 1].local].current;
  }
}

static void rename_values(planner *p) {
  const uw_flow *flow = &p->ssa->flow;
  uint32_t *preorder = UW_NEW(p->arena, uint32_t, flow->count);
  for (uint32_t r = 0; r < flow->count; r++)
    preorder[flow->enter[r]] = r;
  for (uint32_t n = 0; n < flow->count; n++) {
    while (p->undos.count && UW_LAST(p->undos).leave <= n) {
      undo last = UW_POP(p->undos);
      p->variables[last.local].current = last.value;
    }
    rename_block(p, preorder[n]);
  }
}

void uw_ssa_plan(uw_arena *arena, const uw_function *function, uw_ssa *ssa) {
  *ssa = (uw_ssa){.width = UW_NEW(arena, uint16_t, function->local_count),
                  .loaded = UW_NEW(arena, uw_ref, function->inst_count)};
  uw_flow_build(arena, function, false, &ssa->flow);
  ssa->first_addition = UW_NEW(arena, uint32_t, ssa->flow.count);
  planner p = {.arena = arena,
               .function = function,
               .ssa = ssa,
               .variables = UW_NEW(arena, variable, function->local_count)};
  UW_RESERVE(arena, p.links, function->block_count + 1);
  choose_locals(&p);
  find_definitions(&p);
  place_phis(&p);
  rename_values(&p);
}
