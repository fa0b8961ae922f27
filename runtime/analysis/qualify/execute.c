/* Runs a state's instructions, and computes the pure ones. */
#include "analysis/qualify/query.h"

enum { INSTRUCTIONS_A_STEP = 16, PEEK_DEPTH = 4 };

uint32_t uw_key_of(const uw_frame *frame, uw_ref ref) {
  const uw_function *function = frame->function;
  uint32_t key = frame->base + uw_index_of(ref);
  if (uw_kind_of(ref) != UW_REF_INST)
    key += 2 * function->inst_count;
  return uw_kind_of(ref) == UW_REF_LOCAL ? key + function->param_count : key;
}

uw_term_id uw_fresh(uw_query *q, const uw_state *s, int64_t part, unsigned bits,
                    uint8_t flags) {
  return uw_intern(&q->terms, (uw_term){.op = UW_TERM_SYMBOL,
                                        .flags = flags,
                                        .bits = bits,
                                        .a = s->frame->base + s->inst,
                                        .b = s->lap,
                                        .k = part});
}

uw_term_id uw_constant_term(uw_query *q, const uw_unit *unit, uw_ref ref) {
  int64_t number = 0;
  if (uw_number_of(unit->module, ref, &number))
    return uw_numeral(&q->terms, number, 64);
  uint32_t entity = uw_entity_of(unit, ref);
  if (entity == UW_NONE)
    return 0;
  uw_term address = {.op = UW_TERM_ENTITY,
                     .bits = 8 * unit->module->pointer_size,
                     .a = entity};
  return uw_advance(&q->terms, uw_intern(&q->terms, address), 0,
                    unit->module->constants[uw_index_of(ref)].value);
}

uw_term_id uw_value_in(uw_query *q, const uw_state *s, const uw_frame *frame,
                       uw_ref ref) {
  if (uw_kind_of(ref) == UW_REF_INST || uw_kind_of(ref) == UW_REF_PARAM)
    return uw_trie_get(&q->tries, s->values, uw_key_of(frame, ref));
  if (uw_kind_of(ref) != UW_REF_LOCAL)
    return uw_constant_term(q, frame->unit, ref);
  uint64_t size = frame->function->locals[uw_index_of(ref)].size;
  return uw_intern(&q->terms,
                   (uw_term){.op = UW_TERM_OBJECT,
                             .bits = 8 * frame->unit->module->pointer_size,
                             .a = uw_key_of(frame, ref),
                             .c = UW_OBJECT_LOCAL,
                             .k = size < UW_FAR ? (int64_t)size : UW_FAR});
}

uw_term_id uw_value(uw_query *q, const uw_state *s, uw_ref ref) {
  uw_term_id value = uw_value_in(q, s, s->frame, ref);
  const uw_inst *unrun = value ? NULL : uw_definition(s->frame->function, ref);
  if (unrun) /* It was computed before the block at which the path began. */
    return uw_intern(&q->terms, (uw_term){.op = UW_TERM_SYMBOL,
                                          .flags = UW_FROM_UNSEEN,
                                          .bits = unrun->bits,
                                          .a = uw_key_of(s->frame, ref),
                                          .k = -1});
  return value ? value : uw_fresh(q, s, -1, 64, UW_FROM_UNSEEN);
}

void uw_bind(uw_query *q, uw_state *s, uw_ref ref, uw_term_id value) {
  uint32_t key = uw_key_of(s->frame, ref);
  uw_trie_set(&q->tries, &s->values, key, value);
  if (!uw_is_tainted(q, value))
    return;
  for (const uw_link_list *t = s->tainted; t; t = t->next)
    if (t->term == key)
      return;
  uint32_t inst = uw_kind_of(ref) == UW_REF_INST ? uw_index_of(ref) : UW_NONE;
  s->tainted = uw_prepend(q, s->tainted, (uw_point){s->frame, inst}, key);
}

uw_term_id uw_new_object(uw_query *q, uw_state *s, uw_object_kind kind,
                         uw_term_id size, uint32_t part) {
  int64_t bytes = 0;
  if (!size || !uw_known_number(q, s, size, &bytes) || bytes < 0)
    bytes = UW_FAR;
  uw_term object = {.op = UW_TERM_OBJECT,
                    .bits = uw_pointer_bits(s),
                    .a = s->frame->base + s->inst,
                    .b = s->lap << 8 | (part & 255),
                    .c = kind,
                    .k = uw_near(bytes)};
  return uw_intern(&q->terms, object);
}

static uw_term_id compute_index(uw_query *q, uw_state *s, const uw_inst *inst,
                                uw_term_id pointer, uw_term_id index) {
  uw_terms *terms = &q->terms;
  int64_t stride = 1;
  uw_number_of(s->frame->unit->module, inst->c, &stride);
  if (inst->key > 1 && uw_get(q, index).op != UW_TERM_NUMBER &&
      uw_points_at_object(terms, pointer))
    index = uw_intern(terms, (uw_term){.op = UW_TERM_CLIPPED,
                                       .bits = 64,
                                       .a = index,
                                       .k = inst->key});
  return uw_advance(
      terms, pointer,
      uw_apply(terms, UW_MUL, 64, index, uw_numeral(terms, stride, 64)), 0);
}

static uw_term_id offset_of(uw_query *q, uw_term_id pointer) {
  uw_term term = uw_get(q, pointer);
  bool moved = term.op == UW_TERM_POINTER;
  uw_term_id offset = uw_numeral(&q->terms, moved ? term.k : 0, 64);
  return moved && term.b ? uw_apply(&q->terms, UW_ADD, 64, term.b, offset)
                         : offset;
}

/* Integer arithmetic on the address of an object. What cannot be followed lets
 * the object escape. */
static uw_term_id compute_address(uw_query *q, uw_state *s, const uw_inst *inst,
                                  uw_term_id a, uw_term_id b) {
  uw_terms *terms = &q->terms;
  if (inst->op == UW_ADD && uw_points_at_object(terms, b))
    return uw_advance(terms, b, a, 0);
  if (inst->op == UW_ADD)
    return uw_advance(terms, a, b, 0);
  if (inst->op == UW_SUB && uw_base(terms, a) == uw_base(terms, b))
    return uw_apply(terms, UW_SUB, inst->bits, offset_of(q, a),
                    offset_of(q, b));
  if (inst->op == UW_SUB && uw_get(q, b).op == UW_TERM_NUMBER)
    return uw_advance(terms, a, 0, -uw_near(uw_get(q, b).k));
  bool tests_alignment = (inst->op == UW_AND || inst->op == UW_UREM) &&
                         uw_get(q, b).op == UW_TERM_NUMBER &&
                         uw_get(q, b).k > 0;
  if (!tests_alignment) {
    uw_escape(q, s, a);
    uw_escape(q, s, b);
  }
  return uw_opaque(terms, inst->op, inst->bits, a, b);
}

uw_term_id uw_compute(uw_query *q, uw_state *s, const uw_inst *inst,
                      uw_term_id a, uw_term_id b) {
  uw_terms *terms = &q->terms;
  if (inst->op == UW_OFFSET) {
    a = uw_advance(terms, a, b, 0);
    return inst->key ? uw_confine(terms, a, inst->key) : a;
  }
  if (inst->op == UW_INDEX)
    return compute_index(q, s, inst, a, b);
  if (uw_is_comparison(inst->op))
    return uw_apply(terms, inst->op, 1, a, b);
  if (inst->op == UW_EXTRACT && uw_get(q, a).op == UW_TERM_SNAPSHOT &&
      inst->key % 8 == 0)
    return uw_part_of_snapshot(q, s, a, inst->key / 8, inst->bits);
  if (uw_points_at_object(terms, a) || uw_points_at_object(terms, b))
    return compute_address(q, s, inst, a, b);
  if (uw_is_cast(inst->op))
    return uw_apply(terms, inst->op, inst->bits, a,
                    uw_numeral(terms, inst->key, 64));
  if (inst->op < UW_OPAQUE)
    return uw_apply(terms, inst->op, inst->bits, a, b);
  if (inst->op == UW_OPAQUE && inst->c)
    b = uw_opaque(terms, 0, 64, b, uw_use(q, s, uw_value(q, s, inst->c)));
  return uw_opaque(terms, (int64_t)inst->key << 8 | inst->op, inst->bits, a, b);
}

static bool is_pure(uint8_t op) {
  return (op >= UW_OFFSET && op <= UW_OPAQUE) || op == UW_EXTRACT ||
         op == UW_INSERT;
}

static uw_term_id peek(uw_query *q, uw_state *s, uw_ref ref,
                       const uw_loop *loop, int depth) {
  const uw_inst *inst = uw_definition(s->frame->function, ref);
  const uw_shape *shape = s->frame->shape;
  if (!inst || !uw_in_loop(shape, shape->block_of[uw_index_of(ref)], loop))
    return uw_untainted(q, uw_value_in(q, s, s->frame, ref));
  if (!depth || inst->op < UW_OFFSET || inst->op >= UW_OPAQUE)
    return 0;
  uw_term_id a = peek(q, s, inst->a, loop, depth - 1);
  uw_term_id b = inst->b ? peek(q, s, inst->b, loop, depth - 1) : 0;
  return a && (b || !inst->b) ? uw_compute(q, s, inst, a, b) : 0;
}

uw_term_id uw_peek(uw_query *q, uw_state *s, uw_ref ref, const uw_loop *loop) {
  return peek(q, s, ref, loop, PEEK_DEPTH);
}

/* An exact search goes round loops often, and would pile up terms too deep to
 * have a range. */
static uw_term_id operand(uw_query *q, const uw_state *s, uw_ref ref) {
  uw_term_id value = uw_value(q, s, ref);
  int64_t number = 0;
  return q->exact && !uw_is_tainted(q, value) &&
                 uw_known_number(q, s, value, &number)
             ? uw_numeral(&q->terms, number, 64)
             : value;
}

static void run_pure(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id a = operand(q, s, inst->a);
  uw_term_id b = inst->b || inst->op < UW_ZEXT ? operand(q, s, inst->b) : 0;
  /* No run gets past a division by zero. */
  s->ended |= inst->op >= UW_SDIV && inst->op <= UW_UREM &&
              b == uw_numeral(&q->terms, 0, 64);
  if (inst->op == UW_INDEX && q->exact && !s->rounds)
    uw_qualify_amount(q, s, a, inst->b);
  if (inst->op == UW_INDEX && !uw_pin(q, s, a, b))
    return;
  uw_bind_result(q, s,
                 uw_is_tainted(q, a) || uw_is_tainted(q, b)
                     ? uw_compute_tainted(q, s, inst, a, b)
                     : uw_compute(q, s, inst, a, b));
}

static void run_unset(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id value = uw_fresh(q, s, 0, inst->bits, UW_FROM_UNSEEN);
  if (uw_is_seed(q, s)) {
    s->seeded = true;
    uw_record(q, s, UW_EVENT_SEED, 0, 0);
    value = uw_taint(q, value, inst->bits, UINT64_MAX,
                     uw_add_source(q, (uw_source){.local = inst->key}), 0);
  }
  uw_bind_result(q, s, value);
}

static void run_read(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id value = uw_value(q, s, inst->a);
  uw_term term = uw_get(q, value);
  bool tainted = term.op == UW_TERM_UNSET;
  uw_note_arrival(q, s, tainted);
  if (tainted && !q->sources.items[term.b].read.frame) {
    uw_source source = {.read = uw_here(s), .local = inst->key};
    value = uw_taint(q, term.a, term.bits, (uint64_t)term.k,
                     uw_add_source(q, source), 0);
  }
  uw_bind_result(q, s, value);
}

static void run_declare(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id object = uw_value(q, s, inst->a);
  if (!uw_points_at_object(&q->terms, object))
    return;
  uw_trie_set(&q->tries, &s->memory, object, 0);
  uw_forget_object(q, s, object);
  if (q->candidate.kind == UW_STACK && s->frame->level == q->chain_length &&
      inst->a == uw_make_ref(UW_REF_LOCAL, q->candidate.local))
    uw_seed_object(q, s, object, 0);
}

static void run_block_operation(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id a = uw_use(q, s, uw_value(q, s, inst->a));
  if (inst->op == UW_ALLOCA) {
    uw_term_id object = uw_new_object(q, s, UW_OBJECT_LOCAL, a, 0);
    if (uw_is_seed(q, s))
      uw_seed_object(q, s, object, 0);
    uw_bind_result(q, s, object);
    return;
  }
  uw_term_id b = uw_use(q, s, uw_value(q, s, inst->b));
  uw_term_id size = uw_use(q, s, uw_value(q, s, inst->c));
  uw_qualify_amount(q, s, a, inst->c);
  if (!uw_pin(q, s, a, size))
    return;
  if (inst->op == UW_COPY)
    uw_copy_block(q, s, a, b, size);
  else
    uw_fill_block(q, s, a, size, b);
}

static void run_instruction(uw_query *q, uw_state *s, const uw_inst *inst) {
  if (is_pure(inst->op)) {
    run_pure(q, s, inst);
    return;
  }
  switch (inst->op) {
  case UW_DECLARE:
    run_declare(q, s, inst);
    break;
  case UW_LOAD:
    uw_run_load(q, s, inst);
    break;
  case UW_STORE:
    uw_run_store(q, s, inst);
    break;
  case UW_SELECT:
    uw_run_select(q, s, inst);
    break;
  case UW_ASSUME:
    s->ended |= !uw_assume_between(q, s, uw_value(q, s, inst->a), 1, 1);
    break;
  case UW_UNSET:
    run_unset(q, s, inst);
    break;
  case UW_READ:
    run_read(q, s, inst);
    break;
  case UW_COPY:
  case UW_FILL:
  case UW_ALLOCA:
    run_block_operation(q, s, inst);
    break;
  default:
    break;
  }
}

void uw_execute(uw_query *q, uw_state *s) {
  for (uint32_t count = 1; !s->ended && !q->finished && q->steps_left;
       count++) {
    const uw_inst *inst = uw_inst_at(uw_here(s));
    if (count % INSTRUCTIONS_A_STEP == 0)
      ifds_search_spend(&q->search, 1);
    /* Calls and terminators move the state on by themselves. */
    if (inst->op == UW_CALL) {
      uw_run_call(q, s, inst);
    } else if (inst->op >= UW_JUMP) {
      uw_run_terminator(q, s, inst);
    } else {
      run_instruction(q, s, inst);
      s->inst++;
    }
  }
}
