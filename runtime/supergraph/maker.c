#include "supergraph/maker.h"

/* A value with more sources goes to a temporary, which keeps lists short. */
enum { MOST_SOURCES = 32 };

void uw_add_arc(uw_maker *m, uw_arc arc) {
  UW_PUSH(m->code->arena, m->code->arcs, arc);
}

void uw_open_statement(uw_maker *m, uint32_t first_inst) {
  m->open = (uw_statement){.kind = UW_NODE_PLAIN,
                           .procedure = m->values.index,
                           .insts.first = first_inst,
                           .uses.first = m->code->uses.count,
                           .assignments.first = m->code->assignments.count,
                           .call = UW_NONE};
}

uint32_t uw_make_node(uw_maker *m, uw_position position, uint32_t end_inst) {
  uw_code *code = m->code;
  m->open.position = position;
  m->open.insts.count = end_inst - m->open.insts.first;
  m->open.uses.count = code->uses.count - m->open.uses.first;
  UW_PUSH(code->arena, code->nodes, m->open);
  uw_open_statement(m, end_inst);
  return code->nodes.count - 1;
}

void uw_append_node(uw_maker *m, uint32_t node) {
  if (m->tail == UW_NONE)
    m->head[m->rank] = node;
  else if (!m->stopped)
    uw_add_arc(m, (uw_arc){m->tail, node, UW_ALWAYS});
  m->tail = node;
  m->stopped = false;
}

void uw_close_statement(uw_maker *m, uint32_t last_inst) {
  uw_position position = m->function->insts[last_inst].position;
  uw_append_node(m, uw_make_node(m, position, last_inst + 1));
}

void uw_assign(uw_maker *m, uint32_t target, uw_strength strength,
               uw_rvalue value) {
  UW_PUSH(m->code->arena, m->code->assignments,
          (uw_assignment){target, strength, value});
  m->open.assignments.count++;
  m->code->variables.items[target].modified = true;
}

void uw_need(uw_maker *m, uw_span variables) {
  m->open.needs = uw_join_spans(m->code, m->open.needs, variables);
}

void uw_need_operand(uw_maker *m, uw_ref operand) {
  uw_need(m, uw_rvalue_of(&m->values, operand).sources);
}

uint32_t uw_temporary_of(uw_maker *m, uint32_t i) {
  uint32_t *held = &m->procedure->held[i];
  if (*held == UW_NONE) {
    *held = uw_add_temporary(&m->values);
    m->values.of_inst[i] = uw_copy_of(m->code, *held);
  }
  return *held;
}

void uw_define_value(uw_maker *m, uint32_t i, uw_rvalue value) {
  m->values.of_inst[i] = value;
  if (value.sources.count > MOST_SOURCES ||
      (value.sources.count && m->values.outlives[i])) {
    uw_assign(m, uw_temporary_of(m, i), UW_STRONGLY, value);
    uw_close_statement(m, i);
  }
}
