#include "problems/expressions.h"

#include "support/hash.h"

#include <string.h>

/* A value as an expression. Its hash is 0 if it is none. */
typedef struct shape {
  uint64_t hash;
  uint32_t leaf_count;
  uwa_cell leaves[UW_MOST_LEAVES];
} shape;

typedef struct finder {
  const uwa_program *program;
  uw_arena *arena;
  uw_expressions *found;
  uw_map ids;              /* by hash, plus one */
  uint32_t first;          /* the function's first operation */
  UW_VECTOR(shape) shapes; /* of its operations so far */
} finder;

static shape shape_of_term(const finder *f, uwa_term term) {
  if (term.kind == UWA_NUMBER)
    return (shape){.hash = uw_mix(UWA_NUMBER, (uint64_t)term.number) | 1};
  if (term.kind == UWA_OPERATION && term.id - f->first < f->shapes.count)
    return f->shapes.items[term.id - f->first];
  uwa_cell_info cell =
      uwa_cell_at(f->program, term.kind == UWA_COPY ? term.id : UWA_NONE);
  if (!cell.named || cell.storage == UWA_TEMPORARY)
    return (shape){0};
  return (shape){uw_mix(UWA_COPY, cell.canonical) | 1, 1, {cell.canonical}};
}

static shape shape_of(const finder *f, const uwa_operation *operation) {
  if (!operation->name)
    return (shape){0};
  shape left = shape_of_term(f, operation->operands[0]);
  shape right = operation->operand_count == 2
                    ? shape_of_term(f, operation->operands[1])
                    : (shape){.hash = 1};
  if (!left.hash || !right.hash ||
      left.leaf_count + right.leaf_count > UW_MOST_LEAVES)
    return (shape){0};
  uint64_t step =
      uw_mix(uw_hash_bytes(operation->name, strlen(operation->name)),
             (uint64_t)operation->from_bits << 32 | operation->bits);
  left.hash = uw_mix(uw_mix(left.hash, step), right.hash) | 1;
  for (uint32_t k = 0; k < right.leaf_count; k++)
    left.leaves[left.leaf_count++] = right.leaves[k];
  return left;
}

static uint32_t intern(finder *f, uwa_function function, const shape *value,
                       uint32_t operation) {
  uint32_t *id = uw_map_slot(f->arena, &f->ids, value->hash);
  if (*id)
    return *id;
  uw_expression expression = {uwa_operation_text(f->program, operation),
                              UWA_NONE, .leaf_count = value->leaf_count};
  if (!expression.text)
    uw_out_of_memory(f->arena);
  for (uint32_t k = 0; k < value->leaf_count; k++) {
    expression.leaves[k] = value->leaves[k];
    if (uwa_cell_at(f->program, value->leaves[k]).storage != UWA_GLOBAL)
      expression.function = function;
  }
  UW_PUSH(f->arena, f->found->list, expression);
  return *id = f->found->list.count;
}

void uw_find_expressions(const uw_context *c, uw_expressions *found) {
  uwa_counts counts = uwa_count(c->program);
  finder f = {c->program, c->arena, .found = found};
  found->computed = UW_NEW(c->arena, uint32_t, counts.operations);
  for (uwa_function function = 0; function < counts.functions; function++) {
    uwa_range operations = uwa_function_at(c->program, function).operations;
    f.first = operations.first;
    f.shapes.count = 0;
    UWA_EACH (id, operations) {
      uwa_operation operation = uwa_operation_at(c->program, id);
      shape value = shape_of(&f, &operation);
      UW_PUSH(c->arena, f.shapes, value);
      if (value.leaf_count && operation.operand_count == 2)
        found->computed[id] = intern(&f, function, &value, id);
    }
  }
}
