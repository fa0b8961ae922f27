/* The memory that an instruction accesses. A library call does what its model
 * says; with no model, it may read and write what each pointer points at. */
#include "supergraph/builder.h"

typedef struct lister {
  uw_arena *arena;
  const uw_module *module;
  const uw_function *function;
  const uw_inst *inst;
  uw_touches *touches;
} lister;

/* A constant count of bytes or elements, or 0. */
static uint64_t count_of(const lister *l, uw_ref ref) {
  int64_t number = 0;
  return uw_number_of(l->module, ref, &number) && number > 0 &&
                 (uint64_t)number < UW_ENDLESS
             ? (uint64_t)number
             : 0;
}

static void add(const lister *l, uw_ref address, uint64_t size, bool writes) {
  UW_PUSH(
      l->arena, *l->touches,
      (uw_touch){
          .address = address, .size = size, .writes = writes, .certain = true});
}

static void add_argument(const lister *l, uint32_t k, uw_touch touch) {
  if (k >= uw_pair_count(l->inst) ||
      !(uw_argument_word(l->function, l->inst, k) & UW_ARG_POINTER))
    return;
  touch.address = uw_argument(l->function, l->inst, k);
  UW_PUSH(l->arena, *l->touches, touch);
}

static void add_arguments_from(const lister *l, uint32_t first,
                               uw_touch touch) {
  for (uint32_t k = first; k < uw_pair_count(l->inst); k++)
    if (!(uw_argument_word(l->function, l->inst, k) &
          (UW_ARG_BYVAL | UW_ARG_SRET)))
      add_argument(l, k, touch);
}

static uint64_t bytes_of(const lister *l, uw_size size) {
  uint64_t bytes = size.number;
  if (size.unit == UW_SIZE_POINTERS)
    bytes *= l->module->pointer_size;
  else if (size.unit == UW_SIZE_LONGS)
    bytes *= l->module->long_size;
  else if (size.unit == UW_SIZE_INTS)
    bytes *= l->module->int_size;
  else if (size.unit != UW_SIZE_BYTES)
    return 0;
  for (size_t i = 0; i < UW_COUNT(size.factors); i++) {
    uint32_t k = size.factors[i];
    if (k == UW_NO_ARGUMENT)
      continue;
    uint64_t factor = k < uw_pair_count(l->inst)
                          ? count_of(l, uw_argument(l->function, l->inst, k))
                          : 0;
    bytes = factor && bytes < UW_ENDLESS / factor ? bytes * factor : 0;
  }
  return bytes;
}

static void add_effect(const lister *l, const uw_effect *effect) {
  uw_touch reads = {.offset = effect->offset,
                    .size =
                        effect->length.stored ? 0 : bytes_of(l, effect->size),
                    .certain = !effect->conditional && !effect->guards[0].kind};
  uw_touch writes = reads;
  writes.writes = true;
  if (effect->indirect) {
    add_argument(l, effect->argument, (uw_touch){0});
    return;
  }
  switch (effect->kind) {
  case UW_READS:
    add_argument(l, effect->argument, reads);
    break;
  case UW_COPIES:
    add_argument(l, effect->other, (uw_touch){.size = reads.size});
    add_argument(l, effect->argument, writes);
    break;
  case UW_WRITES:
  case UW_ZEROES:
  case UW_FILLS:
    add_argument(l, effect->argument, writes);
    break;
  case UW_ALLOCATES:
  case UW_ALLOCATES_ZEROED:
  case UW_REALLOCATES:
    add_argument(l, effect->argument, (uw_touch){.writes = true});
    break;
  case UW_ESCAPES:
    if (effect->flags & UW_CLOBBERS)
      add_argument(l, effect->argument, (uw_touch){.writes = true});
    break;
  case UW_PRINTS:
  case UW_SCANS:
    add_arguments_from(l, effect->argument + 1U,
                       (uw_touch){.writes = effect->kind == UW_SCANS});
    break;
  case UW_CALLS:
    for (size_t i = 0; i < UW_COUNT(effect->passes); i++) {
      add_argument(l, effect->passes[i], (uw_touch){0});
      add_argument(l, effect->passes[i], (uw_touch){.writes = true});
    }
    break;
  default:
    break;
  }
}

static void add_call(const lister *l, const uw_call_site *site) {
  for (uint32_t k = 0; k < uw_pair_count(l->inst); k++) {
    uint32_t word = uw_argument_word(l->function, l->inst, k);
    uw_touch whole = {.address = uw_argument(l->function, l->inst, k),
                      .size = word >> UW_ARG_SIZE_SHIFT,
                      .writes = word & UW_ARG_SRET,
                      .certain = word & UW_ARG_SRET};
    if (word & UW_ARG_BYVAL || (whole.writes && !site->invocations.count))
      UW_PUSH(l->arena, *l->touches, whole);
  }
  if (site->model) {
    for (uint32_t e = 0; e < site->model->effect_count; e++)
      add_effect(l, &site->model->effects[e]);
  } else if (!site->invocations.count) {
    add_arguments_from(l, 0, (uw_touch){0});
    if (!(l->inst->flags & UW_PURE_CALL))
      add_arguments_from(l, 0, (uw_touch){.writes = true});
  }
}

static lister begin_list(const uw_builder *b, uint32_t p, uint32_t i,
                         uw_touches *touches) {
  const uw_procedure *procedure = &b->code->procedures.items[p];
  touches->count = 0;
  return (lister){b->arena, procedure->unit->module, procedure->function,
                  &procedure->function->insts[i], touches};
}

void uw_list_call_touches(const uw_builder *b, const uw_call_site *site,
                          uw_touches *touches) {
  lister l = begin_list(b, site->procedure, site->inst, touches);
  add_call(&l, site);
}

void uw_list_touches(const uw_builder *b, uint32_t p, uint32_t i,
                     uw_touches *touches) {
  lister l = begin_list(b, p, i, touches);
  const uw_inst *inst = l.inst;
  if (inst->op == UW_LOAD || inst->op == UW_STORE) {
    add(&l, inst->a, (inst->bits + 7U) / 8, inst->op == UW_STORE);
    UW_LAST(*touches).member = inst->key != 0;
  } else if (inst->op == UW_COPY || inst->op == UW_FILL) {
    add(&l, inst->a, count_of(&l, inst->c), true);
    if (inst->op == UW_COPY)
      add(&l, inst->b, count_of(&l, inst->c), false);
  } else if (inst->op == UW_CALL) {
    UW_EACH (c, b->drafts[p].calls_of[i])
      add_call(&l, &b->code->calls.items[c]);
  }
}
