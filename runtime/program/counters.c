/* Finds a loop's counters: how each moves, and what it is compared with. */
#include "program/loops.h"

#include "program/operands.h"
#include "support/vector.h"

enum {
  MOST_LINKS = 48,     /* of the values between a counter and its next value */
  LAST_LANDMARK = 6,   /* larger numbers are not worth counting up to */
  LANDMARK_REACH = 400 /* instructions after the loop that are searched too */
};

typedef struct finder {
  const uw_module *module;
  const uw_function *function;
  const uw_shape *shape;
  uw_loop *loop;
} finder;

static uw_ref without_casts(const uw_function *function, uw_ref ref) {
  for (int hops = 0; hops < 4; hops++) {
    const uw_inst *inst = uw_definition(function, ref);
    if (!inst || !(uw_is_cast(inst->op) || inst->op == UW_READ))
      break;
    ref = inst->a;
  }
  return ref;
}

/* The number that `inst` adds to its first operand, or 0. */
static int64_t constant_step(const finder *f, const uw_inst *inst) {
  int64_t step = 0;
  if ((inst->op != UW_ADD && inst->op != UW_OFFSET && inst->op != UW_SUB) ||
      !uw_number_of(f->module, inst->b, &step) || step > INT32_MAX ||
      step < INT32_MIN)
    return 0;
  return inst->op == UW_SUB ? -step : step;
}

/* How far `ref` is from the phi, if only constant steps lie between. */
static bool distance_from(const finder *f, uint32_t phi, uw_ref ref,
                          int64_t *distance) {
  *distance = 0;
  for (int hops = 0; hops < 8; hops++) {
    ref = without_casts(f->function, ref);
    if (ref == uw_make_ref(UW_REF_INST, phi))
      return true;
    const uw_inst *inst = uw_definition(f->function, ref);
    if (!inst || !constant_step(f, inst))
      break;
    *distance += constant_step(f, inst);
    ref = inst->a;
  }
  return false;
}

static bool is_arithmetic(uint8_t op) {
  return (op >= UW_OFFSET && op <= UW_ASHR && op != UW_AND && op != UW_OR &&
          op != UW_XOR) ||
         op == UW_OPAQUE;
}

typedef struct links {
  uint32_t values[MOST_LINKS];
  uint32_t count;
} links;

static void add_link(const finder *f, links *found, uw_ref ref) {
  if (uw_kind_of(ref) != UW_REF_INST || found->count == MOST_LINKS ||
      !uw_in_loop(f->shape, f->shape->block_of[uw_index_of(ref)], f->loop))
    return;
  for (uint32_t i = 0; i < found->count; i++)
    if (found->values[i] == uw_index_of(ref))
      return;
  found->values[found->count++] = uw_index_of(ref);
}

/* Whether arithmetic lies between the phi and its next value, and if so, which
 * way it moves. */
static bool find_direction(const finder *f, uw_counter_info *counter) {
  links found = {{counter->phi}, 1};
  bool up = false;
  bool down = false;
  for (uint32_t i = 0; i < found.count; i++) {
    const uw_inst *inst = &f->function->insts[found.values[i]];
    if (inst->op == UW_LOAD || inst->op == UW_CALL ||
        uw_is_comparison(inst->op))
      continue;
    if (is_arithmetic(inst->op)) {
      /* A variable amount is taken to be positive. */
      int64_t step = constant_step(f, inst);
      bool adds = inst->op == UW_ADD || inst->op == UW_INDEX;
      up |= step ? step > 0 : inst->op != UW_SUB;
      down |= step ? step < 0 : !adds;
      add_link(f, &found, inst->a);
      continue;
    }
    for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++)
      add_link(f, &found, uw_operand(f->function, inst, k));
  }
  counter->direction = (int8_t)(up - down);
  return up || down;
}

static void find_step(const finder *f, uw_counter_info *counter) {
  const uw_inst *phi = &f->function->insts[counter->phi];
  for (uint32_t k = 0; k < uw_pair_count(phi); k++) {
    int64_t step = 0;
    if (uw_incoming_block(f->function, phi, k) < f->loop->header)
      continue;
    if (!distance_from(f, counter->phi, uw_incoming_value(f->function, phi, k),
                       &step) ||
        !step || (counter->step && counter->step != step)) {
      counter->step = 0;
      return;
    }
    counter->step = step;
  }
}

/* Tries the comparison `ref`, which the loop passes when it is `stays`. */
static void try_test(const finder *f, uw_counter_info *counter, uw_ref ref,
                     bool stays) {
  const uw_inst *test = uw_definition(f->function, ref);
  if (!test || !uw_is_comparison(test->op) || counter->test != UW_NONE)
    return;
  int64_t distance = 0;
  bool on_left = distance_from(f, counter->phi, test->a, &distance);
  if ((!on_left && !distance_from(f, counter->phi, test->b, &distance)) ||
      (distance && distance != counter->step))
    return;
  counter->test = uw_index_of(ref);
  counter->stays = stays;
  counter->on_left = on_left;
  counter->tests_next = distance != 0;
}

static void find_test(const finder *f, uw_counter_info *counter) {
  const uw_function *function = f->function;
  const uw_shape *shape = f->shape;
  for (uint32_t block = f->loop->latch;; block = shape->flow.dominator[block]) {
    const uw_inst *end = uw_terminator(function, block);
    if (end->op == UW_BRANCH) {
      bool first = uw_in_loop(shape, function->lists[end->list], f->loop);
      bool second = uw_in_loop(shape, function->lists[end->list + 1], f->loop);
      const uw_inst *condition = uw_definition(function, end->a);
      if (first != second)
        try_test(f, counter, end->a, first);
      /* In `while (a && b)`, both must hold, and a phi joins them. */
      if (first && !second && condition && condition->op == UW_PHI)
        for (uint32_t k = 0; k < uw_pair_count(condition); k++) {
          const uw_inst *before = uw_terminator(
              function, uw_incoming_block(function, condition, k));
          uw_ref value = uw_incoming_value(function, condition, k);
          if (value == uw_make_ref(UW_REF_SMALL, 0) &&
              before->op == UW_BRANCH &&
              function->lists[before->list + 1] == block)
            value = before->a;
          try_test(f, counter, value, true);
        }
    }
    if (counter->test != UW_NONE)
      counter->tests_last = block == f->loop->latch;
    if (counter->test != UW_NONE || block == f->loop->header)
      return;
  }
}

static void raise_landmark(const finder *f, uw_counter_info *counter,
                           uw_ref ref) {
  int64_t number = 0;
  if (uw_number_of(f->module, ref, &number) && number <= LAST_LANDMARK &&
      number > counter->landmark)
    counter->landmark = number;
}

/* Whether `ref` is the counter, perhaps masked, stepped or merged. */
static bool follows(const finder *f, uint32_t phi, uw_ref ref) {
  int64_t distance = 0;
  const uw_inst *inst = uw_definition(f->function, ref);
  if (distance_from(f, phi, ref, &distance))
    return true;
  if (!inst || (inst->op != UW_PHI && inst->op != UW_AND &&
                inst->op != UW_SREM && inst->op != UW_UREM))
    return false;
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n && k < 4; k++)
    if (distance_from(f, phi, uw_operand(f->function, inst, k), &distance))
      return true;
  return false;
}

static void find_landmark(const finder *f, uw_counter_info *counter) {
  const uw_function *function = f->function;
  uint32_t end = function->blocks[f->loop->last + 1];
  for (uint32_t i = counter->phi;
       i < end + LANDMARK_REACH && i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if ((inst->op != UW_SWITCH && !uw_is_comparison(inst->op)) ||
        !(follows(f, counter->phi, inst->a) ||
          (inst->op != UW_SWITCH && follows(f, counter->phi, inst->b))))
      continue;
    f->loop->steers |= counter->step && i != counter->test &&
                       uw_in_loop(f->shape, f->shape->block_of[i], f->loop);
    if (inst->op == UW_SWITCH) {
      for (uint32_t k = 0; k + 1 < inst->list_count; k++)
        raise_landmark(f, counter,
                       function->lists[inst->list + inst->list_count + k]);
    } else {
      raise_landmark(f, counter, inst->a);
      raise_landmark(f, counter, inst->b);
    }
  }
}

void uw_find_counters(uw_arena *arena, const uw_module *module,
                      const uw_function *function, const uw_shape *shape,
                      uw_loop *loop) {
  enum { MOST_SEARCHED = 16 };
  finder f = {module, function, shape, loop};
  UW_VECTOR(uw_counter_info) counters = {0};
  for (uint32_t i = function->blocks[loop->header];
       function->insts[i].op == UW_PHI; i++) {
    uw_counter_info counter = {.phi = i, .test = UW_NONE};
    if (!find_direction(&f, &counter))
      continue;
    find_step(&f, &counter);
    if (counter.step)
      find_test(&f, &counter);
    if (counters.count < MOST_SEARCHED)
      find_landmark(&f, &counter);
    UW_PUSH(arena, counters, counter);
  }
  loop->counters = counters.items;
  loop->counter_count = counters.count;
}
