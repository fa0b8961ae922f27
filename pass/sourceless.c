/* Gives lines to the functions that have none in a module with debug
 * information, such as the intrinsics of <immintrin.h>.
 *
 * Clang inlines them later, and their code then has the line of the call. So
 * each call that passes more than scalars gets a copy of it with that line. */
#include "lowering.h"

typedef struct copier {
  uw_lowering *lowering;
  UW_VECTOR(uw_function) functions;
  UW_VECTOR(uw_symbol) symbols;
  uw_ids depths; /* by function: how many copies led to it */
} copier;

/* Inlining must end, but damaged or handwritten IR may ask for it without end.
 */
enum { DEEPEST = 4 };

/* Scalars are read by the caller, which has a line. */
static bool may_read(const uw_function *function) {
  for (uint32_t p = 0; p < function->param_count; p++)
    if (function->params[p].argument != UW_ARG_SCALAR)
      return true;
  return false;
}

/* The sourceless function that an instruction calls, or NULL. */
static const uw_function *callee_of(const copier *c, const uw_inst *inst) {
  const uw_lowering *l = c->lowering;
  if (inst->op != UW_CALL || uw_kind_of(inst->a) != UW_REF_CONSTANT)
    return NULL;
  uint32_t symbol = l->constants.items[uw_index_of(inst->a)].symbol;
  if (!uw_map_get(&l->sourceless, symbol))
    return NULL;
  const uw_function *callee =
      &l->module->functions[l->module->symbols[symbol].index];
  return may_read(callee) ? callee : NULL;
}

#define COPY(arena, items, count)                                              \
  uw_copy(arena, items, (count) * sizeof *(items))

static uw_function copy_at(uw_arena *arena, uw_function function,
                           uw_position position) {
  function.position = position;
  function.insts = COPY(arena, function.insts, function.inst_count);
  function.blocks = COPY(arena, function.blocks, function.block_count + 1);
  function.lists = COPY(arena, function.lists, function.list_count);
  function.locals = COPY(arena, function.locals, function.local_count);
  for (uint32_t i = 0; i < function.inst_count; i++)
    function.insts[i].position = position;
  for (uint32_t i = 0; i < function.local_count; i++)
    function.locals[i].position = position;
  return function;
}

static void copy_callees(copier *c, uint32_t index) {
  uw_lowering *l = c->lowering;
  uw_function caller = c->functions.items[index];
  uint32_t depth = c->depths.items[index];
  for (uint32_t i = 0; depth < DEEPEST && i < caller.inst_count; i++) {
    uw_inst *call = &caller.insts[i];
    const uw_function *callee = call->position.line ? callee_of(c, call) : NULL;
    if (!callee)
      continue;
    uw_function copy = copy_at(&l->home, *callee, call->position);
    uw_symbol symbol = c->symbols.items[callee->symbol];
    symbol.index = c->functions.count;
    symbol.linkage = UW_INTERNAL;
    copy.symbol = c->symbols.count;
    call->a = uw_symbol_address(l, copy.symbol);
    UW_PUSH(&l->work, c->functions, copy);
    UW_PUSH(&l->work, c->symbols, symbol);
    UW_PUSH(&l->work, c->depths, depth + 1);
  }
}

void uw_place_sourceless(uw_lowering *l) {
  uw_module *module = l->module;
  if (!l->sourceless.count)
    return;
  copier c = {.lowering = l};
  for (uint32_t s = 0; s < module->symbol_count; s++)
    UW_PUSH(&l->work, c.symbols, module->symbols[s]);
  for (uint32_t f = 0; f < module->function_count; f++) {
    UW_PUSH(&l->work, c.functions, module->functions[f]);
    UW_PUSH(&l->work, c.depths, 0);
  }
  for (uint32_t f = 0; f < c.depths.count; f++)
    copy_callees(&c, f);
  module->function_count = c.functions.count;
  module->functions = UW_KEEP(l, c.functions);
  uw_signature *signatures = UW_NEW(&l->home, uw_signature, c.symbols.count);
  for (uint32_t s = 0; s < module->symbol_count; s++)
    signatures[s] = module->signatures[s];
  module->signatures = signatures;
  module->symbol_count = c.symbols.count;
  module->symbols = UW_KEEP(l, c.symbols);
}
