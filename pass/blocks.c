/* Plans a function's control flow: which blocks to keep, and their successors.
 *
 * When it optimizes, Clang ends each variable's lifetime in a cleanup block. A
 * break, continue, goto or return that leaves the scope stores a number in a
 * slot and jumps to that block, which then switches on the slot. Taken as it
 * stands, that lets every way in take every way out. So each jump is followed
 * through the cleanups to its real destination, and the slot is dropped. Only a
 * cleanup that does something, as for the cleanup attribute, keeps its switch.
 */
#include "lowering.h"

/* Empty blocks may form a cycle. */
enum { LONGEST_DETOUR = 1024 };

/* A jump under way. */
typedef struct route {
  LLVMValueRef choice; /* the number in the cleanup slot, or NULL */
  uw_ir_location from;
} route;

static const uw_step *last_step(const uw_lowering *l, const uw_block *block) {
  return &l->body.steps.items[block->end - 1];
}

static uint32_t successor(const uw_lowering *l, const uw_step *step,
                          unsigned index) {
  return uw_index_in(&l->body, LLVMGetSuccessor(step->value, index));
}

static bool has_phi(const uw_lowering *l, uint32_t block) {
  return l->body.steps.items[l->body.blocks.items[block].first].opcode ==
         LLVMPHI;
}

/* How much a slot looks like the cleanup slot, which only takes numbers and
 * only feeds switches. Where each cleanup has one way out, nothing reads it. */
typedef enum likeness { UNLIKE, NEVER_READ, SELECTS } likeness;

static likeness likeness_of(LLVMValueRef slot) {
  likeness found = UNLIKE;
  for (LLVMUseRef use = LLVMGetFirstUse(slot); use; use = LLVMGetNextUse(use)) {
    LLVMValueRef user = LLVMGetUser(use);
    if (LLVMIsAStoreInst(user) && LLVMIsAConstantInt(LLVMGetOperand(user, 0))) {
      found = found ? found : NEVER_READ;
      continue;
    }
    LLVMValueRef reader = LLVMIsALoadInst(user) ? uw_only_user(user) : NULL;
    if (!reader || !LLVMIsASwitchInst(reader) ||
        LLVMGetNextInstruction(user) != reader)
      return UNLIKE;
    found = SELECTS;
  }
  return found;
}

/* Clang discards the slot's name, so it is known by its shape. A variable with
 * that shape has debug information or lifetime markers, or else loses nothing:
 * the slot is dropped only if every load of it has a known value. */
static uw_step *find_cleanup_slot(uw_lowering *l) {
  uw_step *best = NULL;
  for (uint32_t s = l->body.blocks.items->end; s-- > 0;) {
    uw_step *step = &l->body.steps.items[s];
    if (!uw_is_slot(l, step) || uw_binding_of(&l->body, step->value))
      continue;
    likeness found = likeness_of(step->value);
    if (found == SELECTS)
      return step;
    if (found == NEVER_READ && !best && step != l->result_slot)
      best = step;
  }
  return best;
}

static bool sets_cleanup(const uw_lowering *l, const uw_step *step) {
  return l->cleanup_slot && step->opcode == LLVMStore &&
         LLVMGetOperand(step->value, 1) == l->cleanup_slot->value;
}

static bool gets_cleanup(const uw_lowering *l, const uw_step *step) {
  return l->cleanup_slot && step->opcode == LLVMLoad &&
         LLVMGetOperand(step->value, 0) == l->cleanup_slot->value;
}

static bool switches_on_cleanup(const uw_lowering *l, const uw_block *block) {
  return block->end - block->first > 1 &&
         gets_cleanup(l, last_step(l, block) - 1);
}

/* Where the block's switch on the cleanup slot goes, or UW_NONE. */
static uint32_t chosen_exit(const uw_lowering *l, const uw_block *block,
                            LLVMValueRef choice) {
  if (!choice || !switches_on_cleanup(l, block))
    return UW_NONE;
  const uw_step *step = last_step(l, block);
  unsigned chosen = 0;
  for (unsigned i = 0; i < LLVMGetNumSuccessors(step->value); i++) {
    if (has_phi(l, successor(l, step, i)))
      return UW_NONE;
    if (i && uw_ir_case(step->value, i) == choice)
      chosen = i;
  }
  return successor(l, step, chosen);
}

static bool adds_a_position(uw_ir_location here, uw_ir_location from) {
  return here.line && (here.line != from.line || here.column != from.column);
}

/* Where a jump goes after `block`, or UW_NONE if the block must stay: because
 * it does something, or because it is a statement such as `return;` whose
 * position a note may need. */
static uint32_t pass_through(const uw_lowering *l, const uw_block *block,
                             route *jump) {
  if (block->declared)
    return UW_NONE;
  const uw_step *last = last_step(l, block);
  LLVMValueRef choice = jump->choice;
  uw_ir_location location = last->location;
  bool is_statement = false;
  for (const uw_step *step = &l->body.steps.items[block->first]; step < last;
       step++) {
    if ((!step->dropped && !gets_cleanup(l, step)) ||
        step->marks & UW_IR_NO_RETURN)
      return UW_NONE;
    if (sets_cleanup(l, step)) {
      choice = LLVMGetOperand(step->value, 0);
      /* Number 0 is for falling off the end of the scope. */
      is_statement = !LLVMIsNull(choice);
      location = is_statement ? last->location : jump->from;
    } else if (!is_statement) {
      location = jump->from;
    }
  }
  if (adds_a_position(location, jump->from))
    return UW_NONE;
  uint32_t next = last->opcode == LLVMBr && !LLVMIsConditional(last->value)
                      ? successor(l, last, 0)
                      : chosen_exit(l, block, choice);
  if (next == UW_NONE || has_phi(l, next))
    return UW_NONE;
  jump->choice = choice;
  return next;
}

static void add_exit(uw_lowering *l, uint32_t target, route jump) {
  for (int i = 0; i < LONGEST_DETOUR; i++) {
    uint32_t next = pass_through(l, &l->body.blocks.items[target], &jump);
    if (next == UW_NONE)
      break;
    target = next;
  }
  UW_PUSH(&l->work, l->edges, target);
}

/* Lists the block's successors. False if that takes a dropped cleanup slot. */
static bool plan_exits(uw_lowering *l, uw_block *block) {
  block->exits = l->edges.count;
  block->exit_count = 0;
  route jump = {0};
  for (uint32_t s = block->first; s < block->end; s++) {
    const uw_step *step = &l->body.steps.items[s];
    if (sets_cleanup(l, step))
      jump.choice = LLVMGetOperand(step->value, 0);
    if (step->marks & UW_IR_NO_RETURN) {
      block->end = s + 1;
      return true;
    }
  }
  const uw_step *last = last_step(l, block);
  jump.from = last->location;
  uint32_t chosen = chosen_exit(l, block, jump.choice);
  if (chosen != UW_NONE) {
    add_exit(l, chosen, jump);
  } else if (switches_on_cleanup(l, block) && l->cleanup_slot->dropped) {
    return false;
  } else {
    /* C throws nothing, so -fexceptions must not add paths. */
    unsigned count =
        last->opcode == LLVMInvoke ? 1 : LLVMGetNumSuccessors(last->value);
    for (unsigned i = 0; i < count; i++)
      add_exit(l, successor(l, last, i), jump);
  }
  block->exit_count = l->edges.count - block->exits;
  return true;
}

/* Plans the blocks that the entry reaches, and lists them in postorder. Later
 * successors go first, which makes the reverse follow the source. */
static bool walk(uw_lowering *l) {
  typedef struct visit {
    uint32_t block, left;
  } visit;
  uw_block *blocks = l->body.blocks.items;
  visit *stack = UW_NEW(&l->scratch, visit, l->body.blocks.count);
  bool *seen = UW_NEW(&l->scratch, bool, l->body.blocks.count);
  uint32_t depth = 0;
  l->order.count = l->edges.count = 0;
  for (uint32_t next = 0;;) {
    if (!seen[next]) {
      seen[next] = true;
      if (!plan_exits(l, &blocks[next]))
        return false;
      stack[depth++] = (visit){next, blocks[next].exit_count};
    }
    while (depth && !stack[depth - 1].left)
      UW_PUSH(&l->work, l->order, stack[--depth].block);
    if (!depth)
      return true;
    visit *top = &stack[depth - 1];
    next = l->edges.items[blocks[top->block].exits + --top->left];
  }
}

static void drop_cleanup_slot(uw_lowering *l, bool dropped) {
  l->cleanup_slot->dropped = dropped;
  for (uint32_t s = 0; s < l->body.steps.count; s++) {
    uw_step *step = &l->body.steps.items[s];
    if (sets_cleanup(l, step) || gets_cleanup(l, step))
      step->dropped = dropped;
  }
}

void uw_plan_blocks(uw_lowering *l) {
  l->cleanup_slot = find_cleanup_slot(l);
  if (l->cleanup_slot)
    drop_cleanup_slot(l, true);
  if (!walk(l) && l->cleanup_slot) {
    drop_cleanup_slot(l, false);
    walk(l);
  }
  uint32_t *order = l->order.items;
  for (uint32_t i = 0, k = l->order.count - 1; i < k; i++, k--) {
    uint32_t first = order[i];
    order[i] = order[k];
    order[k] = first;
  }
  for (uint32_t i = 0; i < l->order.count; i++)
    l->body.blocks.items[order[i]].number = i;
}
