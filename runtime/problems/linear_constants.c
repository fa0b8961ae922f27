/* Linear-constant propagation, as Sagiv, Reps and Horwitz define it: x=5 holds
 * if on every valid path x has the value 5, by assignments that are linear in
 * at most one variable, such as `x = 3 * y + 2`. affine.h has the algebra. */
#include "problems/affine.h"
#include "problems/problem.h"

#include <string.h>

/* An expression with more operations is taken for unknown. */
enum { MOST_OPERATIONS = 128 };

/* A value as a function of one cell, or of UWA_NONE if it needs none. */
typedef struct form {
  uwa_cell cell;
  uw_affine function;
} form;

static form unknown(void) {
  return (form){UWA_NONE, *(const uw_affine *)uw_affine_algebra.to_bottom};
}

static form transformed(const form *x, uint64_t a, uint64_t b) {
  uw_affine map = uw_linear(a, b);
  return (form){x->cell, uw_affine_then(&x->function, &map)};
}

static form sum(const form *x, const form *y, bool negate) {
  if (x->cell != y->cell && x->cell != UWA_NONE && y->cell != UWA_NONE)
    return unknown();
  return (form){x->cell == UWA_NONE ? y->cell : x->cell,
                uw_affine_add(&x->function, &y->function, negate)};
}

static bool is(const uwa_operation *operation, const char *name) {
  return strcmp(operation->name, name) == 0;
}

static form combined(const uwa_operation *operation, const form *x,
                     const form *y) {
  uint64_t number = 0;
  if (is(operation, "add") || is(operation, "sub"))
    return sum(x, y, is(operation, "sub"));
  if (is(operation, "mul") && uw_affine_is_constant(&x->function, &number))
    return transformed(y, number, 0);
  if (!uw_affine_is_constant(&y->function, &number))
    return unknown();
  if (is(operation, "mul"))
    return transformed(x, number, 0);
  if (is(operation, "shl") && number < operation->bits)
    return transformed(x, UINT64_C(1) << number, 0);
  /* This is ~x. */
  if (is(operation, "xor") && number == UINT64_MAX)
    return transformed(x, UINT64_MAX, UINT64_MAX);
  return unknown();
}

static form converted(const uwa_operation *operation, const form *x) {
  if (is(operation, "trunc"))
    return *x;
  if (!operation->from_bits)
    return unknown();
  return (form){x->cell, uw_affine_widen(&x->function, operation->from_bits,
                                         is(operation, "sext"))};
}

/* `fuel` bounds the recursion. */
static form form_of(const uwa_program *program, uwa_term term, uint32_t *fuel) {
  if (term.kind == UWA_NUMBER)
    return (form){UWA_NONE, uw_linear(0, (uint64_t)term.number)};
  if (term.kind == UWA_COPY)
    return (form){term.id, uw_linear(1, 0)};
  if (term.kind != UWA_OPERATION || !*fuel)
    return unknown();
  --*fuel;
  uwa_operation operation = uwa_operation_at(program, term.id);
  if (operation.bits > 64)
    return unknown();
  form x = form_of(program, operation.operands[0], fuel);
  if (operation.operand_count == 1)
    return converted(&operation, &x);
  form y = form_of(program, operation.operands[1], fuel);
  return combined(&operation, &x, &y);
}

static void give(const uw_context *c, uwa_flow *flow, uwa_cell target,
                 uwa_term term) {
  uint32_t fuel = MOST_OPERATIONS;
  if (term.kind == UWA_COPY) {
    uwa_copy(flow, term.id, target);
    return;
  }
  form value = form_of(c->program, term, &fuel);
  if (memcmp(&value.function, uw_affine_algebra.to_bottom,
             sizeof value.function) == 0)
    uwa_gen(flow, target);
  else
    uwa_map(flow, value.cell, target, &value.function);
}

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  UWA_EACH (a, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    if (assignment.strength != UWA_STRONG) {
      uwa_gen(flow, assignment.target);
      continue;
    }
    uwa_kill(flow, assignment.target);
    give(c, flow, assignment.target, assignment.value.term);
  }
  uw_gen_all(flow, node->clobbers);
}

static void call(void *context, uwa_flow *flow, const uwa_call *call) {
  const uw_context *c = context;
  uw_share_all(context, flow, call);
  for (uint32_t k = 0; k < call->arguments.count; k++)
    give(c, flow, uwa_parameter_at(c->program, call->callee, k).cell,
         uwa_argument_at(c->program, call->arguments.first + k).term);
}

static void entry(void *context, uwa_flow *flow, uwa_function f) {
  const uw_context *c = context;
  uwa_function_info function = uwa_function_at(c->program, f);
  if (function.is_main)
    UWA_EACH (cell, function.cells)
      give(c, flow, cell, uwa_first_value(c->program, cell));
}

const uw_problem uw_linear_constants = {{.name = "linear-constants",
                                         .algebra = &uw_affine_algebra,
                                         .follows_writes = true,
                                         .normal = normal,
                                         .call = call,
                                         .entry = entry},
                                        .cautious = true,
                                        .number_of_value = uw_residue_number};
