/* Turns one procedure's instructions into statements and arcs.
 *
 * Blocks go in reverse postorder, so a value is known before it is used. A
 * block with no statement makes no node. */
#include "supergraph/maker.h"

/* ---- Control ---- */

/* Adds the phis' assignments for the arc to `block`; false if it has none. */
static bool assign_phis(uw_maker *m, uint32_t block) {
  const uw_function *function = m->function;
  uint32_t first = function->blocks[block];
  for (uint32_t i = first; function->insts[i].op == UW_PHI; i++) {
    const uw_inst *phi = &function->insts[i];
    uint32_t k = 0;
    while (k < uw_pair_count(phi) &&
           uw_incoming_block(function, phi, k) != m->flow->block[m->rank])
      k++;
    uw_ref value = k < uw_pair_count(phi) ? uw_incoming_value(function, phi, k)
                                          : UW_REF_UNKNOWN;
    uw_assign(m, uw_temporary_of(m, i), UW_STRONGLY,
              uw_rvalue_of(&m->values, value));
  }
  return function->insts[first].op == UW_PHI;
}

/* Whether a jump is a statement of its own, such as a `break`. One that closes
 * a cycle must be, if the cycle could otherwise have no node. */
static bool jump_needs_node(const uw_maker *m, const uw_inst *jump) {
  uint32_t to = m->flow->rank[m->function->lists[jump->list]];
  if (m->open.uses.first < m->code->uses.count || m->open.needs.count ||
      (to <= m->rank && m->tail == UW_NONE))
    return true;
  return !m->values.builder->options.terse && jump->position.line &&
         (m->tail == UW_NONE ||
          m->code->nodes.items[m->tail].position.line != jump->position.line);
}

static void jump(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  uint32_t block = m->function->lists[inst->list];
  if (assign_phis(m, block) || jump_needs_node(m, inst))
    uw_close_statement(m, i);
  if (m->tail == UW_NONE)
    m->forward[m->rank] = m->flow->rank[block];
  else if (!m->stopped)
    UW_PUSH(m->code->arena, m->jumps,
            (uw_arc){m->tail, m->flow->rank[block], UW_ALWAYS});
}

static void branch(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  /* Clang puts the branch of a `do` loop at the end of the body. */
  const uw_inst *condition = uw_definition(m->function, inst->a);
  uw_position position = condition && condition->position.line
                             ? condition->position
                             : inst->position;
  uw_need_operand(m, inst->a);
  uw_append_node(m, uw_make_node(m, position, i + 1));
  for (uint32_t k = 0; k < inst->list_count; k++) {
    uint32_t block = m->function->lists[inst->list + k];
    uw_arc arc = {.from = m->tail};
    if (inst->op == UW_BRANCH)
      arc.when = k ? UW_IF_FALSE : UW_IF_TRUE;
    if (assign_phis(m, block)) {
      arc.to = uw_make_node(m, position, i + 1);
      uw_add_arc(m, arc);
      arc = (uw_arc){.from = arc.to};
    }
    arc.to = m->flow->rank[block];
    UW_PUSH(m->code->arena, m->jumps, arc);
  }
}

static void leave(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  uint32_t exit = m->procedure->nodes.first + 1;
  uint32_t result = m->procedure->result;
  bool in_place = result != UW_NONE && uw_kind_of(inst->a) == UW_REF_INST &&
                  m->procedure->loaded[uw_index_of(inst->a)] == result;
  if (result == UW_NONE)
    uw_need_operand(m, inst->a);
  else if (inst->bits && !in_place)
    uw_assign(m, result, UW_STRONGLY,
              uw_rvalue_with_pointees(&m->values, inst->a));
  if ((inst->bits && !in_place) ||
      m->open.uses.first + in_place < m->code->uses.count)
    uw_close_statement(m, i);
  uw_append_node(m, exit);
  m->code->nodes.items[exit].position = inst->position;
}

/* ---- Procedures ---- */

/* The local that Clang's prologue stores a parameter in, if this store does. */
static uint32_t home_stored_by(const uw_maker *m, const uw_inst *inst,
                               uint32_t *parameter) {
  if (inst->op != UW_STORE || uw_kind_of(inst->a) != UW_REF_LOCAL)
    return UW_NONE;
  const uw_inst *cast = uw_definition(m->function, inst->b);
  uw_ref value = cast && uw_is_cast(cast->op) ? cast->a : inst->b;
  const uw_local *local = &m->function->locals[uw_index_of(inst->a)];
  uint32_t storage = m->procedure->first_storage + uw_index_of(inst->a);
  if (uw_kind_of(value) != UW_REF_PARAM || !(local->flags & UW_LOCAL_PARAM) ||
      m->code->storage.items[storage].parts.count != 1)
    return UW_NONE;
  *parameter = uw_index_of(value);
  return local->size == (inst->bits + 7U) / 8
             ? uw_first_variable(m->code, m->values.index, storage)
             : UW_NONE;
}

static bool is_prologue_store(const uw_maker *m, const uw_inst *inst) {
  uint32_t parameter = 0;
  uint32_t home = m->rank ? UW_NONE : home_stored_by(m, inst, &parameter);
  return home != UW_NONE && m->procedure->parameters[parameter] == home;
}

static void add_instruction(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  uw_list_touches(m->values.builder, m->values.index, i, &m->touches);
  if (inst->op != UW_CALL)
    uw_note_strays(m, i);
  switch (inst->op) {
  case UW_DECLARE:
    /* In the entry block, the start node has done it. */
    if (m->rank && uw_kind_of(inst->a) == UW_REF_LOCAL) {
      uw_unset_local(m, uw_index_of(inst->a));
      uw_close_statement(m, i);
    }
    break;
  case UW_LOAD:
    uw_make_load(m, i);
    break;
  case UW_STORE:
  case UW_FILL:
    if (!is_prologue_store(m, inst))
      uw_make_store(m, i);
    break;
  case UW_COPY:
    uw_make_copy(m, i);
    break;
  case UW_CALL:
    uw_make_call(m, i);
    break;
  case UW_PHI:
    uw_temporary_of(m, i);
    break;
  case UW_ASSUME:
    uw_need_operand(m, inst->a);
    uw_close_statement(m, i);
    break;
  case UW_JUMP:
  case UW_BRANCH:
  case UW_SWITCH:
    if (inst->list_count == 1 && uw_kind_of(inst->a) == UW_REF_UNKNOWN)
      jump(m, i);
    else
      branch(m, i);
    break;
  case UW_RETURN:
    leave(m, i);
    break;
  case UW_UNREACHABLE:
    if (m->tail == UW_NONE)
      uw_close_statement(m, i);
    break;
  default:
    uw_define_value(m, i, uw_compute_rvalue(&m->values, inst));
  }
}

static uint32_t *new_table(uw_arena *arena, uint32_t count) {
  uint32_t *table = UW_NEW(arena, uint32_t, count);
  for (uint32_t i = 0; i < count; i++)
    table[i] = UW_NONE;
  return table;
}

static bool returns_value(const uw_function *function) {
  for (uint32_t block = 0; block < function->block_count; block++) {
    const uw_inst *last = uw_terminator(function, block);
    if (last->op == UW_RETURN && last->bits)
      return true;
  }
  return false;
}

/* Arguments go straight to their parameters' locals, and Clang's slot for the
 * result is the result, so that neither needs a node. */
static void choose_interface(uw_maker *m) {
  uw_procedure *procedure = m->procedure;
  const uw_function *function = m->function;
  procedure->parameters = new_table(m->code->arena, function->param_count);
  UW_EACH (i, uw_block_span(function, m->flow, 0)) {
    uint32_t k = 0;
    uint32_t home = home_stored_by(m, &function->insts[i], &k);
    if (home != UW_NONE && procedure->parameters[k] == UW_NONE)
      procedure->parameters[k] = home;
  }
  for (uint32_t k = 0; k < function->param_count; k++)
    if (procedure->parameters[k] == UW_NONE)
      procedure->parameters[k] = uw_add_temporary(&m->values);
  procedure->result = UW_NONE;
  for (uint32_t l = 0; l < function->local_count; l++)
    if (function->locals[l].flags & UW_LOCAL_RESULT &&
        !m->code->storage.items[procedure->first_storage + l].exposed)
      procedure->result = uw_first_variable(m->code, m->values.index,
                                            procedure->first_storage + l);
  bool called = procedure->callers.count ||
                (procedure->is_taken && m->values.builder->options.cautious);
  if (procedure->result == UW_NONE && called && returns_value(function))
    procedure->result = uw_add_temporary(&m->values);
}

static bool is_parameter(const uw_procedure *procedure, uint32_t variable) {
  for (uint32_t k = 0; k < procedure->function->param_count; k++)
    if (procedure->parameters[k] == variable)
      return true;
  return false;
}

static void add_start_and_exit(uw_maker *m) {
  uw_code *code = m->code;
  uint32_t result = m->procedure->result;
  uw_open_statement(m, 0);
  m->escaped.first = code->ids.count;
  for (uint32_t v = m->procedure->variables.first; v < code->variables.count;
       v++) {
    uint32_t storage = code->variables.items[v].storage;
    bool local =
        storage != UW_NONE && uw_variable_kind(code, v) == UW_STORAGE_LOCAL;
    if (v == result || (local && !is_parameter(m->procedure, v)))
      uw_assign(m, v, UW_STRONGLY, (uw_rvalue){.kind = UW_VALUE_UNSET});
    /* A cautious view has clobbers in place of this list. */
    if (local && code->storage.items[storage].escaped &&
        !m->values.builder->options.cautious)
      UW_PUSH(code->arena, code->ids, v);
  }
  m->escaped.count = code->ids.count - m->escaped.first;
  m->open.kind = UW_NODE_START;
  m->tail = uw_make_node(m, m->function->position, 0);
  m->open.kind = UW_NODE_EXIT;
  uw_make_node(m, m->function->position, 0);
}

static void add_jumps(uw_maker *m) {
  for (uint32_t rank = m->flow->count; rank-- > 1;)
    if (m->head[rank] == UW_NONE)
      m->head[rank] = m->head[m->forward[rank]];
  for (uint32_t j = 0; j < m->jumps.count; j++) {
    uw_arc arc = m->jumps.items[j];
    arc.to = m->head[arc.to];
    uw_add_arc(m, arc);
  }
}

void uw_add_statements(uw_builder *b, uint32_t p) {
  uw_code *code = b->code;
  uw_procedure *procedure = &code->procedures.items[p];
  const uw_function *function = procedure->function;
  const uw_flow *flow = &b->drafts[p].flow;
  uw_maker m = {
      .values = {b, code, p, procedure, function,
                 .of_inst = UW_NEW(b->arena, uw_rvalue, function->inst_count)},
      .code = code,
      .procedure = procedure,
      .function = function,
      .flow = flow,
      .head = new_table(b->arena, flow->count),
      .forward = new_table(b->arena, flow->count)};
  procedure->variables.first = code->variables.count;
  procedure->nodes.first = code->nodes.count;
  procedure->arcs.first = code->arcs.count;
  procedure->strays.first = code->strays.count;
  procedure->loaded = new_table(b->arena, function->inst_count);
  procedure->held = new_table(b->arena, function->inst_count);
  uw_add_variables(b, p);
  uw_plan_values(&m.values);
  choose_interface(&m);
  add_start_and_exit(&m);
  for (; m.rank < flow->count; m.rank++, m.tail = UW_NONE) {
    uw_span block = uw_block_span(function, flow, m.rank);
    uw_open_statement(&m, block.first);
    UW_EACH (i, block)
      add_instruction(&m, i);
  }
  add_jumps(&m);
  procedure->variables.count =
      code->variables.count - procedure->variables.first;
  procedure->nodes.count = code->nodes.count - procedure->nodes.first;
  procedure->strays.count = code->strays.count - procedure->strays.first;
  procedure->arcs.count = code->arcs.count - procedure->arcs.first;
}
