/* What loads, stores, copies and calls do to variables. */
#include "supergraph/maker.h"

static void use(uw_maker *m, uw_span variables, const uw_inst *inst) {
  UW_EACH (i, variables)
    UW_PUSH(m->code->arena, m->code->uses,
            (uw_use){m->code->ids.items[i], inst->position});
}

/* ---- Memory ---- */

void uw_note_strays(uw_maker *m, uint32_t i) {
  const uw_builder *builder = m->values.builder;
  bool loads = m->function->insts[i].op == UW_LOAD;
  for (uint32_t t = 0; builder->options.cautious && t < m->touches.count; t++) {
    const uw_touch *touch = &m->touches.items[t];
    uw_aim room;
    if (uw_aims_of(builder, m->values.index, touch->address, &room).elsewhere)
      UW_PUSH(m->code->arena, m->code->strays,
              (uw_stray){i, loads ? UW_NONE : m->code->nodes.count,
                         touch->address, touch->offset, touch->size,
                         touch->writes});
  }
}

static bool is_padding(const uw_code *code, uint32_t variable) {
  const uw_variable *v = &code->variables.items[variable];
  const uw_storage *storage = &code->storage.items[v->storage];
  return v->part && v->part == storage->member_count && !storage->indexed;
}

static void note_type(uw_maker *m, const uw_inst *inst) {
  const uw_values *values = &m->values;
  if (values->hits.count == 1 && values->hits.items[0].same &&
      inst->op != UW_FILL && !(inst->flags & UW_MOVES_BYTES)) {
    uw_part *part = uw_part_of(m->code, values->hits.items[0].variable);
    part->scalar = true;
    part->floating |= inst->flags & UW_FLOATING;
    part->integral |= !(inst->flags & UW_FLOATING);
  }
}

void uw_make_load(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  uw_values *values = &m->values;
  uw_code *code = m->code;
  uw_rvalue value = {.sources.first = code->ids.count};
  bool elsewhere = uw_find_hits(values, &m->touches.items[0]);
  note_type(m, inst);
  for (uint32_t h = 0; h < values->hits.count; h++) {
    uw_hit hit = values->hits.items[h];
    if (is_padding(code, hit.variable))
      continue;
    UW_PUSH(code->arena, code->ids, hit.variable);
    value.sources.count++;
    if (hit.same && !(inst->flags & UW_VOLATILE)) {
      value.kind = UW_VALUE_COPIED;
      m->procedure->loaded[i] = hit.variable;
    }
  }
  if (!(inst->flags & UW_MOVES_BYTES))
    use(m, value.sources, inst);
  value.sources =
      uw_join_spans(code, value.sources, uw_rvalue_of(values, inst->a).sources);
  if (elsewhere)
    uw_need(m, m->escaped);
  uw_define_value(m, i, value);
}

static void clobber_escaped(uw_maker *m, uw_rvalue value) {
  UW_EACH (e, m->escaped)
    uw_assign(m, m->code->ids.items[e], UW_PRESUMABLY, value);
}

/* Returns whether the write may go where no variable is. */
static bool write_to(uw_maker *m, const uw_touch *touch, uw_strength partial,
                     uw_rvalue value) {
  bool elsewhere = uw_find_hits(&m->values, touch);
  for (uint32_t h = 0; h < m->values.hits.count; h++) {
    uw_hit hit = m->values.hits.items[h];
    uw_rvalue part = value;
    if (!hit.same && part.kind != UW_VALUE_UNSET)
      part.kind = UW_VALUE_COMPUTED;
    uw_assign(m, hit.variable,
              hit.whole && touch->certain ? UW_STRONGLY : partial, part);
  }
  m->open.strays |= elsewhere;
  return elsewhere;
}

/* Deposits follow a statement's assignments in their array. */
static void deposit(uw_maker *m, uw_ref address, uw_rvalue value) {
  uw_code *code = m->code;
  uw_span pointer = uw_rvalue_of(&m->values, address).sources;
  if (!pointer.count)
    return;
  if (!m->open.deposits.count++)
    m->open.deposits.first = code->assignments.count;
  UW_PUSH(code->arena, code->assignments,
          (uw_assignment){code->ids.items[pointer.first], UW_WEAKLY, value});
}

static void finish_write(uw_maker *m, uint32_t i, bool elsewhere,
                         uw_rvalue value) {
  const uw_inst *inst = &m->function->insts[i];
  uw_need_operand(m, inst->a);
  if (inst->op != UW_STORE)
    uw_need_operand(m, inst->c);
  if (elsewhere) {
    value.kind = UW_VALUE_COMPUTED;
    uw_need(m, value.sources);
    clobber_escaped(m, value);
    deposit(m, inst->a, value);
  }
  uw_close_statement(m, i);
}

void uw_make_store(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  const uw_touch *touch = &m->touches.items[0];
  uw_rvalue value = uw_rvalue_with_pointees(&m->values, inst->b);
  if (inst->op == UW_FILL)
    value.kind = UW_VALUE_COMPUTED;
  bool elsewhere =
      write_to(m, touch, touch->size ? UW_WEAKLY : UW_PRESUMABLY, value);
  note_type(m, inst);
  finish_write(m, i, elsewhere, value);
}

/* Narrows an assignment of a struct copy to the matching part of the source. */
static void match_part(uw_maker *m, const uw_inst *inst, uint64_t target_at,
                       uw_assignment *assignment) {
  uw_code *code = m->code;
  const uw_variable *target = &code->variables.items[assignment->target];
  const uw_storage *storage = &code->storage.items[target->storage];
  const uw_part *part = &storage->parts.items[target->part];
  if (assignment->strength != UW_STRONGLY ||
      target->part == storage->member_count ||
      part->start - target_at > UINT32_MAX)
    return;
  uw_touch from = {.address = inst->b,
                   .offset = (uint32_t)(part->start - target_at),
                   .size = part->end - part->start};
  uw_span sources = uw_touched_variables(&m->values, &from);
  if (sources.count == 1 && m->values.hits.items[0].same)
    assignment->value.kind = UW_VALUE_COPIED;
  assignment->value.sources =
      uw_join_spans(code, sources, uw_rvalue_of(&m->values, inst->b).sources);
}

void uw_make_copy(uw_maker *m, uint32_t i) {
  const uw_inst *inst = &m->function->insts[i];
  const uw_touch *to = &m->touches.items[0];
  uw_aim room;
  if (uw_find_hits(&m->values, &m->touches.items[1]))
    uw_need(m, m->escaped);
  uw_span from = uw_touched_variables(&m->values, &m->touches.items[1]);
  uw_rvalue value = {
      .sources = uw_join_spans(m->code, from,
                               uw_rvalue_of(&m->values, inst->b).sources)};
  bool elsewhere = write_to(m, to, to->size ? UW_WEAKLY : UW_PRESUMABLY, value);
  uw_aims aims = uw_aims_of(m->values.builder, m->values.index, inst->a, &room);
  if (uw_is_single(aims))
    UW_EACH (a, m->open.assignments)
      match_part(m, inst, aims.items[0].at, &m->code->assignments.items[a]);
  finish_write(m, i, elsewhere, value);
}

void uw_unset_local(uw_maker *m, uint32_t local) {
  uint32_t storage = m->procedure->first_storage + local;
  uw_span parts = uw_variables_of(m->code, m->values.index, storage);
  UW_EACH (variable, parts)
    uw_assign(m, variable, UW_STRONGLY, (uw_rvalue){.kind = UW_VALUE_UNSET});
}

/* ---- Calls ---- */

/* Makes the call read what it touches, and returns those variables. */
static uw_span read_through_arguments(uw_maker *m, const uw_inst *inst) {
  uw_span all = {0};
  for (uint32_t t = 0; t < m->touches.count; t++) {
    const uw_touch *touch = &m->touches.items[t];
    if (touch->writes)
      continue;
    uw_span read = uw_touched_variables(&m->values, touch);
    if (touch->certain)
      use(m, read, inst);
    all = uw_join_spans(m->code, all, read);
  }
  uw_need(m, all);
  return all;
}

static void begin_block(uw_maker *m, uint32_t storage, const uw_model *model) {
  uw_span parts = uw_variables_of(m->code, m->values.index, storage);
  bool unset =
      model->effects[0].kind == UW_ALLOCATES && model->effect_count == 1;
  UW_EACH (variable, parts)
    uw_assign(m, variable, UW_STRONGLY,
              (uw_rvalue){.kind = unset ? UW_VALUE_UNSET : UW_VALUE_COMPUTED});
}

static void call_library(uw_maker *m, const uw_call_site *site, uw_span read) {
  uw_rvalue value = {.pointees = read};
  UW_EACH (k, site->arguments)
    value.sources = uw_join_spans(m->code, value.sources,
                                  m->code->arguments.items[k].sources);
  uw_need(m, value.sources);
  if (site->result != UW_NONE)
    uw_assign(m, site->result, UW_STRONGLY, value);
  UW_EACH (s, m->procedure->blocks)
    if (m->code->storage.items[s].index == site->inst)
      begin_block(m, s, site->model);
  for (uint32_t t = 0; t < m->touches.count; t++)
    if (m->touches.items[t].writes)
      write_to(m, &m->touches.items[t], UW_PRESUMABLY, value);
  for (uint32_t t = 0; t < m->touches.count; t++)
    if (m->touches.items[t].writes &&
        uw_find_hits(&m->values, &m->touches.items[t]))
      deposit(m, m->touches.items[t].address, value);
}

static void add_arguments(uw_maker *m, uw_call_site *site,
                          const uw_inst *inst) {
  uw_code *code = m->code;
  uint32_t named = uw_pair_count(inst);
  UW_EACH (v, site->invocations) {
    uint32_t callee = code->invocations.items[v].callee;
    uint32_t count = code->procedures.items[callee].function->param_count;
    named = count < named ? count : named;
  }
  site->arguments = (uw_span){code->arguments.count, uw_pair_count(inst)};
  for (uint32_t k = 0; k < uw_pair_count(inst); k++) {
    UW_PUSH(
        code->arena, code->arguments,
        uw_rvalue_with_pointees(&m->values, uw_argument(m->function, inst, k)));
    if (k >= named)
      uw_need(m, UW_LAST(code->arguments).sources);
  }
}

static void make_call_site(uw_maker *m, uint32_t index) {
  uw_builder *builder = m->values.builder;
  uw_call_site *site = &m->code->calls.items[index];
  uint32_t i = site->inst;
  const uw_inst *inst = &m->function->insts[i];
  uw_list_call_touches(builder, site, &m->touches);
  uw_note_strays(m, i);
  m->open.call = index;
  add_arguments(m, site, inst);
  uw_need_operand(m, inst->a);
  if (m->values.use_count[i])
    site->result = uw_temporary_of(m, i);
  if (!site->model) {
    uw_need(m, m->escaped);
    clobber_escaped(m, (uw_rvalue){0});
  }
  uw_span read = read_through_arguments(m, inst);
  if (site->invocations.count) {
    m->open.kind = UW_NODE_CALL;
    uw_close_statement(m, i);
    m->open.kind = UW_NODE_RETURN_SITE;
    m->open.call = index;
  } else {
    call_library(m, site, read);
  }
  uw_close_statement(m, i);
  m->stopped = !uw_comes_back(builder, site);
}

void uw_make_call(uw_maker *m, uint32_t i) {
  uw_span sites = m->values.builder->drafts[m->values.index].calls_of[i];
  if (sites.count == 1) {
    make_call_site(m, sites.first);
    return;
  }
  uw_position position = m->function->insts[i].position;
  m->open.kind = UW_NODE_FORK;
  uw_append_node(m, uw_make_node(m, position, i));
  uint32_t fork = m->tail;
  uw_ids ends = {0};
  UW_EACH (c, sites) {
    m->tail = fork;
    m->stopped = false;
    uw_open_statement(m, i);
    make_call_site(m, c);
    if (!m->stopped)
      UW_PUSH(m->code->arena, ends, m->tail);
  }
  m->open.kind = UW_NODE_JOIN;
  m->tail = uw_make_node(m, position, i + 1);
  m->stopped = !ends.count;
  for (uint32_t k = 0; k < ends.count; k++)
    uw_add_arc(m, (uw_arc){ends.items[k], m->tail, UW_ALWAYS});
}
