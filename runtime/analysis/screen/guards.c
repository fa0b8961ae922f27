/* Clears the scalars that need no search.
 *
 * The commonest correct use of an unwritten scalar tests one condition twice:
 * once around the write and once around the read. In SSA form that shows as a
 * phi whose unwritten value arrives under a condition that the read's own
 * guards contradict. Walking back from each read finds those at a cost that
 * does not grow with the code in between. */
#include "analysis/screen/guards.h"

#include "program/flow.h"
#include "program/operands.h"

enum { MOST_GUARDS = 8, MOST_CLIMBS = 16, MOST_PHIS = 24 };

typedef struct guard {
  uw_ref condition;
  bool truth;
} guard;

typedef struct guards {
  uint32_t count;
  guard items[MOST_GUARDS];
} guards;

typedef struct sifter {
  const uw_function *function;
  uw_flow flow;
  uint32_t *block_of;
  bool *reaches;  /* by instruction: an unset value that a read may get */
  bool *unsifted; /* by local: a walk gave up */
} sifter;

static void add_edge_guard(const sifter *s, uint32_t from, uint32_t to,
                           guards *found) {
  const uw_inst *end = uw_terminator(s->function, from);
  const uint32_t *targets = &s->function->lists[end->list];
  if (end->op == UW_BRANCH && targets[0] != targets[1] &&
      found->count < MOST_GUARDS)
    found->items[found->count++] = (guard){end->a, targets[0] == to};
}

/* Adds the nearest conditions that hold whenever `block` runs. */
static void add_block_guards(const sifter *s, uint32_t block, guards *found) {
  const uw_flow *flow = &s->flow;
  for (int n = 0; block && n < MOST_CLIMBS; n++, block = flow->dominator[block])
    if (flow->first_pred[block + 1] - flow->first_pred[block] == 1)
      add_edge_guard(s, flow->dominator[block], block, found);
}

static bool same_value(const uw_function *function, uw_ref a, uw_ref b,
                       int depth) {
  const uw_inst *x = uw_definition(function, a);
  const uw_inst *y = uw_definition(function, b);
  if (a == b || !x || !y || !depth)
    return a == b;
  return x->op == y->op && x->op >= UW_ADD && x->op < UW_OPAQUE && x->a &&
         x->bits == y->bits && x->key == y->key &&
         (x->b || uw_is_cast(x->op)) &&
         same_value(function, x->a, y->a, depth - 1) &&
         same_value(function, x->b, y->b, depth - 1);
}

static bool contradict(const uw_function *function, const guards *a,
                       const guards *b) {
  for (uint32_t i = 0; i < a->count; i++)
    for (uint32_t k = 0; k < b->count; k++)
      if (a->items[i].truth != b->items[k].truth && a->items[i].condition &&
          same_value(function, a->items[i].condition, b->items[k].condition, 3))
        return true;
  return false;
}

static void sift_read(sifter *s, uint32_t read) {
  const uw_function *function = s->function;
  uint32_t local = function->insts[read].key;
  guards at_read = {0};
  add_block_guards(s, s->block_of[read], &at_read);
  uint32_t values[MOST_PHIS] = {uw_index_of(function->insts[read].a)};
  uint32_t count = 1;
  for (uint32_t i = 0; i < count && !s->unsifted[local]; i++) {
    const uw_inst *phi = &function->insts[values[i]];
    uint32_t join = s->block_of[values[i]];
    s->reaches[values[i]] = true;
    for (uint32_t k = 0; phi->op == UW_PHI && k < uw_pair_count(phi); k++) {
      uw_ref ref = uw_incoming_value(function, phi, k);
      const uw_inst *value = uw_definition(function, ref);
      uint32_t from = uw_incoming_block(function, phi, k);
      if (!value || (value->op != UW_PHI && value->op != UW_UNSET) ||
          value->key != local)
        continue;
      guards on_edge = {0};
      add_edge_guard(s, from, join, &on_edge);
      add_block_guards(s, from, &on_edge);
      /* Round a loop, the same condition may be about new values. */
      s->unsifted[local] |= from >= join || count == MOST_PHIS;
      if (!s->unsifted[local] && !contradict(function, &at_read, &on_edge))
        values[count++] = uw_index_of(ref);
    }
  }
}

const bool *uw_sift_scalars(uw_arena *arena, const uw_function *function) {
  sifter s = {.function = function,
              .block_of = UW_NEW(arena, uint32_t, function->inst_count),
              .reaches = UW_NEW(arena, bool, function->inst_count),
              .unsifted = UW_NEW(arena, bool, function->local_count)};
  uw_flow_build(arena, function, true, &s.flow);
  for (uint32_t b = 0; b < function->block_count; b++)
    for (uint32_t i = function->blocks[b]; i < function->blocks[b + 1]; i++)
      s.block_of[i] = b;
  for (uint32_t i = 0; i < function->inst_count; i++)
    if (function->insts[i].op == UW_READ)
      sift_read(&s, i);
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if (inst->op == UW_UNSET)
      s.reaches[i] |= inst->key == UW_NONE || s.unsifted[inst->key];
  }
  return s.reaches;
}
