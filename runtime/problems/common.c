/* The pieces of flow functions that several problems share. */
#include "problems/problem.h"

void uw_share_all(void *context, uwa_flow *flow, const uwa_call *call) {
  (void)context;
  UWA_EACH (b, call->bindings)
    uwa_share(flow, b);
}

void uw_seed_outputs(void *context, uwa_flow *flow, uwa_function f) {
  const uw_context *c = context;
  uwa_function_info function = uwa_function_at(c->program, f);
  UWA_EACH (cell, function.cells)
    if (cell == function.result ||
        (!function.is_main && uwa_cell_at(c->program, cell).outlives))
      uwa_gen(flow, cell);
}

void uw_gen_all(uwa_flow *flow, uwa_cells cells) {
  for (uint32_t i = 0; i < cells.count; i++)
    uwa_gen(flow, cells.items[i]);
}

void uw_copy_all(uwa_flow *flow, uwa_cells cells, uwa_cell target) {
  for (uint32_t i = 0; i < cells.count; i++)
    uwa_copy(flow, cells.items[i], target);
}
