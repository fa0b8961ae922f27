/* Calls.
 *
 * A callee is entered if it may touch a fact, if it is tiny, or if an earlier
 * run found that a path depends on it. Otherwise the path steps over it, with
 * its summary: that is how facts are kept out of callees that cannot touch
 * them. A function with no body writes through its pointers. */
#include "analysis/qualify/query.h"

enum {
  TINY = 32,
  SMALL = 200,
  MOST_ARGUMENTS = 64,
  MOST_RECURSION = 2,
  LONGEST_CYCLE = 32,
  FEW_BLOCKS = 8,
  STEPS_A_BLOCK = 4
};

static uint32_t argument_count(const uw_state *s) {
  return uw_pair_count(uw_inst_at(uw_here(s)));
}

static uint32_t argument_word(const uw_state *s, uint32_t k) {
  return uw_argument_word(s->frame->function, uw_inst_at(uw_here(s)), k);
}

uw_term_id uw_argument_value(uw_query *q, const uw_state *s, uint32_t k) {
  if (k >= argument_count(s))
    return uw_fresh(q, s, -1, 64, UW_FROM_UNSEEN);
  return uw_untainted(
      q, uw_value(q, s,
                  uw_argument(s->frame->function, uw_inst_at(uw_here(s)), k)));
}

/* Where a pure function's result comes from. An exact search cannot choose it.
 */
static uint8_t call_provenance(uw_query *q, const uw_state *s) {
  uint8_t flags = q->exact ? UW_FROM_UNSEEN : 0;
  for (uint32_t k = 0; k < argument_count(s); k++)
    flags |= uw_get(q, uw_argument_value(q, s, k)).flags & UW_PROVENANCE;
  return flags ? flags : UW_FROM_INPUT;
}

uw_term_id uw_call_term(uw_query *q, const uw_state *s, uw_term_id callee) {
  uw_terms *terms = &q->terms;
  uw_term_id term = callee;
  for (uint32_t k = 0; k < argument_count(s); k++) {
    uw_term_id value = uw_plain(terms, uw_argument_value(q, s, k));
    /* What the path has written through a pointer is part of the argument. */
    term = uw_opaque(terms,
                     uw_trie_get(&q->tries, s->memory, uw_base(terms, value)),
                     64, term, value);
  }
  uw_term whole = {.op = UW_OPAQUE,
                   .flags = call_provenance(q, s),
                   .bits = uw_inst_at(uw_here(s))->bits,
                   .a = term,
                   .k = s->rounds ? s->lap : 0};
  return uw_intern(terms, whole);
}

static bool is_too_recursive(const uw_query *q, const uw_state *s,
                             uint32_t callee) {
  const uw_node *nodes = q->survey->calls.nodes;
  uint32_t active = 0;
  /* The budget ends a search round a longer cycle. */
  for (const uw_frame *f = s->frame;
       f && s->frame->depth - f->depth < LONGEST_CYCLE &&
       nodes[f->entity].component == nodes[callee].component;
       f = f->parent)
    active += f->entity == callee;
  return active >= MOST_RECURSION;
}

/* The first argument that leads to a fact, or UW_NONE. */
static uint32_t carrying_argument(uw_query *q, const uw_state *s,
                                  const uw_term_id *arguments, uint32_t count) {
  for (uint32_t k = 0; k < count; k++)
    if (uw_is_tainted(q, arguments[k]) ||
        uw_has_gaps(s, uw_base(&q->terms, arguments[k])))
      return k;
  return UW_NONE;
}

/* A wrapper or a list of assignments has too few branches to make a search
 * grow. So a run is given the steps to cross each one once, and a fact gets
 * through any depth of them and any length. */
static void give_steps_to_cross(uw_query *q, const uw_frame *frame) {
  const uw_function *body = frame->function;
  if (body->block_count > FEW_BLOCKS || q->survey->options->budget ||
      !q->steps_left || (*uw_map_slot(q->arena, &q->crossed, frame->entity))++)
    return;
  uint64_t steps = STEPS_A_BLOCK * body->block_count + body->inst_count / 8;
  q->steps_given += steps;
  q->steps_left += steps;
}

bool uw_enter(uw_query *q, uw_state *s, uint32_t callee,
              const uw_term_id *arguments, uint32_t count) {
  const uw_function *body = q->survey->program->entities[callee].function;
  const uw_frame *frame = is_too_recursive(q, s, callee)
                              ? NULL
                              : uw_frame_for(q, s->frame, s->inst, callee);
  if (!frame)
    return false;
  uint32_t carrier = carrying_argument(q, s, arguments, count);
  if (carrier != UW_NONE)
    give_steps_to_cross(q, frame);
  uw_term_id lead = carrier == UW_NONE ? 0 : arguments[carrier];
  for (uint32_t k = 0; !lead && k < count; k++)
    if (uw_leads_to_gap(q, s, arguments[k]))
      lead = arguments[k];
  uw_record(q, s, UW_EVENT_CALL, carrier, lead);
  for (uint32_t k = body->param_count; k < count; k++)
    if (!(body->flags & UW_VARIADIC))
      uw_escape(q, s, arguments[k]);
  s->frame = frame;
  s->inst = 0;
  s->previous = UW_NONE;
  for (uint32_t k = 0; k < body->param_count; k++) {
    uint32_t word = body->params[k].argument;
    uw_term_id value =
        k < count && arguments[k]
            ? arguments[k]
            : uw_fresh(q, s, k, body->params[k].bits, UW_FROM_UNSEEN);
    if (word & UW_ARG_BYVAL) {
      uw_term_id size = uw_numeral(&q->terms, word >> UW_ARG_SIZE_SHIFT, 64);
      uw_term_id copy = uw_new_object(q, s, UW_OBJECT_LOCAL, size, k + 1);
      uw_copy_block(q, s, copy, uw_untainted(q, value), size);
      value = copy;
    }
    uw_bind(q, s, uw_make_ref(UW_REF_PARAM, k), value);
  }
  if (uw_is_seed(q, s) && q->candidate.site.inst == UW_NONE)
    uw_seed_object(
        q, s, uw_value(q, s, uw_make_ref(UW_REF_LOCAL, q->candidate.local)), 0);
  return true;
}

static const uw_param_summary *summary_for(const uw_query *q, uint32_t callee,
                                           uint32_t k) {
  return k < q->survey->program->entities[callee].function->param_count
             ? &q->survey->functions[callee].params[k]
             : NULL;
}

/* The bytes of an object that a span covers, for an argument at `place`. */
static uw_interval covered_by(const uw_span *span, const uw_place *place) {
  int64_t high = span->high < UW_FAR ? place->last + span->high : place->end;
  return (uw_interval){8 * uw_near(place->first + span->low),
                       8 * uw_near(high)};
}

/* Whether the summary leaves any question about the gaps at an argument. */
static bool may_touch_gaps(uw_query *q, const uw_state *s, uint32_t callee,
                           uint32_t k, uw_term_id value) {
  if (!uw_has_gaps(s, uw_base(&q->terms, value)))
    return false;
  const uw_param_summary *summary = summary_for(q, callee, k);
  if (!summary || summary->lost || argument_word(s, k) & UW_ARG_BYVAL ||
      q->survey->options->no_pruning ||
      (s->jumps && q->survey->functions[callee].flags & UW_MAY_LONG_JUMP))
    return true;
  uw_place place = uw_locate(q, s, value);
  for (uint32_t i = 0; i < summary->span_count; i++) {
    const uw_span *span = &summary->spans[i];
    uw_interval bits = covered_by(span, &place);
    bool settled =
        (span->flags & (UW_SPAN_USE | UW_SPAN_KILL)) == UW_SPAN_KILL &&
        place.first == place.last;
    if (!settled && uw_find_gap(s, place.base, bits.low, bits.high))
      return true;
  }
  uw_count(q, UW_COUNT_PRUNED);
  return false;
}

static bool leads_to_target(const uw_query *q, const uw_state *s) {
  return q->target && q->target->read.frame->depth > s->frame->depth &&
         uw_same_point(uw_point_at_depth(q->target->read, s->frame->depth),
                       uw_here(s));
}

static bool is_on_chain(const uw_query *q, const uw_state *s, uint32_t callee) {
  uint32_t level = s->frame->level;
  if (level >= q->chain_length || q->chain[level].inst != s->inst)
    return false;
  return callee == (level + 1 < q->chain_length ? q->chain[level + 1].function
                                                : q->candidate.site.function);
}

static bool must_enter(uw_query *q, const uw_state *s, uint32_t callee,
                       const uw_term_id *arguments, uint32_t count) {
  if (is_on_chain(q, s, callee) || leads_to_target(q, s) ||
      uw_globals_lead_to_gap(q, s, callee))
    return true;
  for (uint32_t k = 0; k < count; k++)
    if (uw_is_tainted(q, arguments[k]) ||
        may_touch_gaps(q, s, callee, k, arguments[k]) ||
        uw_leads_to_gap(q, s, arguments[k]))
      return true;
  return false;
}

/* Binds the result of a call that is not entered, and returns a name for the
 * other things that it writes. */
static uw_term_id bind_unknown_result(uw_query *q, uw_state *s,
                                      uw_term_id callee, int64_t part,
                                      uint8_t flags) {
  const uw_inst *call = uw_inst_at(uw_here(s));
  uw_term_id stamp = uw_fresh(q, s, part, 0, flags);
  if (!call->bits)
    return stamp;
  uw_term result = uw_get(q, stamp);
  result.bits = call->bits;
  if (call->list_count && call->a) {
    result.c = uw_call_term(q, s, callee);
    result.flags |= UW_HAS_TWIN;
  }
  bool pure =
      result.c && call->flags & UW_PURE_CALL && !(flags & UW_FROM_SKIPPED);
  uw_bind_result(q, s, pure ? result.c : uw_intern(&q->terms, result));
  return stamp;
}

static void apply_summary(uw_query *q, uw_state *s,
                          const uw_param_summary *summary, uw_term_id value,
                          uw_term_id stamp) {
  uw_place place = uw_locate(q, s, value);
  bool is_object = uw_get(q, place.base).op == UW_TERM_OBJECT;
  /* Unknown memory is left to the callee's footprint. */
  if (!is_object && uw_get(q, place.base).op != UW_TERM_ENTITY)
    return;
  if (!summary || summary->lost) {
    uw_lend(q, value);
    uw_place whole = {.base = place.base};
    if (place.confined)
      whole.low = whole.high = whole.offset = place.first;
    uw_remember(q, s, &whole, UW_CELL_UNKNOWN, place.end - whole.low, stamp);
    return;
  }
  for (uint32_t i = 0; i < summary->span_count; i++) {
    uw_interval bits = covered_by(&summary->spans[i], &place);
    int64_t low = bits.low / 8;
    uw_place part = {
        .base = place.base, .offset = low, .low = low, .high = low};
    if (summary->spans[i].flags & UW_SPAN_KILL)
      uw_close_gaps(q, s, place.base, bits.low, bits.high);
    if (summary->spans[i].flags & UW_SPAN_MOD && bits.low < bits.high)
      uw_remember(q, s, &part, UW_CELL_UNKNOWN, bits.high / 8 - low, stamp);
  }
}

void uw_long_jump(uw_query *q, const uw_state *s) {
  const uw_link_list *jump = s->jumps;
  if (!jump)
    return;
  uw_state landed = uw_fork(q, s);
  uw_record(q, &landed, UW_EVENT_JUMP, 0, 0);
  while (landed.rounds &&
         landed.rounds->frame->depth >= jump->point.frame->depth &&
         (landed.rounds->frame != jump->point.frame ||
          !uw_in_loop(jump->point.frame->shape, uw_block_at(jump->point),
                      landed.rounds->loop)))
    landed.rounds = landed.rounds->outer;
  landed.frame = jump->point.frame;
  landed.inst = jump->point.inst;
  landed.lap++;
  landed.tainted = NULL;
  uw_term_id result = uw_fresh(q, &landed, 1, 32, UW_FROM_INPUT);
  uw_assume_between(q, &landed, result, 1, INT64_MAX);
  uw_bind_result(q, &landed, result);
  uw_qualify_value(q, uw_here(&landed));
  landed.inst++;
  uw_suspend(q, &landed, true);
}

static void step_over(uw_query *q, uw_state *s, uint32_t callee,
                      uw_term_id address) {
  uint32_t flags = q->survey->functions[callee].flags;
  uw_term_id stamp =
      bind_unknown_result(q, s, address, (int64_t)callee + 1, UW_FROM_SKIPPED);
  uw_clobber(q, s, UW_CELL_CALL, callee, stamp);
  for (uint32_t k = 0; k < argument_count(s); k++)
    if (!(argument_word(s, k) & UW_ARG_BYVAL))
      apply_summary(q, s, summary_for(q, callee, k), uw_argument_value(q, s, k),
                    stamp);
  if (flags & UW_MAY_LONG_JUMP)
    uw_long_jump(q, s);
  if (flags & UW_MAY_STOP)
    uw_record(q, s, UW_EVENT_SKIP, callee, 0);
  s->ended |= flags & UW_DOES_NOT_RETURN;
}

static void write_unknown(uw_query *q, uw_state *s, uw_term_id value,
                          uw_term_id stamp) {
  uw_place place = uw_locate(q, s, value);
  uint8_t op = uw_get(q, place.base).op;
  uw_escape_beyond(q, s, value);
  if (op == UW_TERM_NUMBER || op == UW_TERM_SNAPSHOT)
    return;
  if (uw_has_gaps(s, place.base))
    uw_count(q, UW_COUNT_UNKNOWN_CALL);
  if (op != UW_TERM_OBJECT) {
    uw_place rest = {.base = place.base,
                     .offset = place.low,
                     .low = place.low,
                     .high = place.low};
    uw_remember(q, s, &rest, UW_CELL_LENT, UW_FAR, stamp);
    return;
  }
  uw_lend(q, value);
  uw_write_block(q, s, place.confined ? value : place.base, 0, UW_CELL_UNKNOWN,
                 stamp);
}

/* A va_list is not followed, so its arguments are out of sight from va_start
 * on.
 */
static void escape_variadic_arguments(uw_query *q, uw_state *s) {
  const uw_frame *caller = s->frame->parent;
  const uw_inst *call = uw_inst_at((uw_point){caller, s->frame->call});
  for (uint32_t k = s->frame->function->param_count; k < uw_pair_count(call);
       k++) {
    uw_term_id value = uw_untainted(
        q, uw_value_in(q, s, caller, uw_argument(caller->function, call, k)));
    uw_escape(q, s, value);
    if (uw_points_at_object(&q->terms, value))
      uw_write_block(q, s, uw_base(&q->terms, value), 0, UW_CELL_UNKNOWN,
                     uw_fresh(q, s, 2 + k, 0, UW_FROM_UNSEEN));
  }
}

static void call_unknown(uw_query *q, uw_state *s, uw_term_id address) {
  const uw_inst *call = uw_inst_at(uw_here(s));
  if (!call->a && s->frame->parent && s->frame->function->flags & UW_VARIADIC)
    escape_variadic_arguments(q, s);
  /* What takes arguments may be the program's own code, and keep its
   * invariants. */
  uint8_t flags = call->list_count || uw_get(q, address).op != UW_TERM_ENTITY
                      ? UW_FROM_UNSEEN
                      : UW_FROM_INPUT;
  uw_term_id stamp = bind_unknown_result(q, s, address, 0, flags);
  if (call->flags & UW_PURE_CALL) {
    /* Its result may point into its arguments. */
    for (uint32_t k = 0;
         call->bits == uw_pointer_bits(s) && k < argument_count(s); k++)
      uw_escape(q, s, uw_argument_value(q, s, k));
    return;
  }
  uw_clobber(q, s, UW_CELL_CALL, UW_NONE, stamp);
  uw_escape_globals(q, s, UW_NONE);
  for (uint32_t k = 0; k < argument_count(s); k++) {
    uw_term_id value = uw_argument_value(q, s, k);
    if (argument_word(s, k) & UW_ARG_BYVAL)
      uw_escape_beyond(q, s, value);
    else if (argument_word(s, k) & UW_ARG_POINTER ||
             uw_points_at_object(&q->terms, value) ||
             uw_get(q, value).op == UW_TERM_SNAPSHOT)
      write_unknown(q, s, value, stamp);
  }
}

/* A path ends in the candidate's function if it finds nothing there, so another
 * steps over the call, to make it again in the loop's next round. */
static void save_for_next_round(uw_query *q, const uw_state *s, uint32_t callee,
                                uw_term_id address) {
  const uw_round *round = s->rounds;
  if (!round || round->frame != s->frame || round->phase == round->limit ||
      s->seeded || q->candidate.kind == UW_HEAP || !is_on_chain(q, s, callee))
    return;
  uw_state later = uw_fork(q, s);
  step_over(q, &later, callee, address);
  later.inst++;
  if (!later.ended)
    uw_suspend(q, &later, true);
}

/* Returns whether the callee was entered. */
static bool call_body(uw_query *q, uw_state *s, uint32_t callee,
                      uw_term_id address) {
  const uw_inst *call = uw_inst_at(uw_here(s));
  uw_term_id arguments[MOST_ARGUMENTS];
  uint32_t count = (uint32_t)uw_min(argument_count(s), MOST_ARGUMENTS);
  for (uint32_t k = 0; k < count; k++) {
    arguments[k] = uw_value(q, s, uw_argument(s->frame->function, call, k));
    if (argument_word(s, k) & UW_ARG_SCALAR)
      arguments[k] = uw_untainted(q, arguments[k]);
  }
  for (uint32_t k = count; k < argument_count(s); k++)
    uw_escape(q, s, uw_argument_value(q, s, k));
  save_for_next_round(q, s, callee, address);
  bool needed = must_enter(q, s, callee, arguments, count);
  if ((needed || uw_map_get(q->opened, callee) ||
       q->survey->functions[callee].weight <= (q->exact ? SMALL : TINY)) &&
      uw_enter(q, s, callee, arguments, count))
    return true;
  for (uint32_t k = 0; needed && k < count; k++)
    uw_escape(q, s, arguments[k]);
  if (needed)
    uw_escape_globals(q, s, callee);
  step_over(q, s, callee, address);
  return false;
}

static void call_entity(uw_query *q, uw_state *s, uint32_t callee,
                        uw_term_id address) {
  const uw_inst *call = uw_inst_at(uw_here(s));
  const uw_model *model = uw_model_of(q->survey, callee);
  if (call->list_count || !(call->flags & UW_PURE_CALL))
    s->errno_value = 0;
  if (call->flags & UW_RETURNS_TWICE) {
    call_unknown(q, s, address);
    uw_bind_result(q, s, uw_numeral(&q->terms, 0, 64));
    s->jumps = uw_prepend(q, s->jumps, uw_here(s),
                          uw_plain(&q->terms, uw_argument_value(q, s, 0)));
  } else if (model) {
    uw_run_library_call(q, s, call, model);
    return;
  } else if (!uw_body_of(q->survey, callee)) {
    call_unknown(q, s, address);
    for (uint32_t k = 0; s->jumps && k < argument_count(s); k++)
      if (uw_plain(&q->terms, uw_argument_value(q, s, k)) == s->jumps->term)
        uw_long_jump(q, s);
  } else if (call_body(q, s, callee, address)) {
    return;
  }
  s->inst++;
}

enum { MOST_TARGETS = 8 };

/* The functions in a constant table, at an index that the path does not know.
 */
static bool targets_in_table(uw_query *q, const uw_state *s, uw_term loaded,
                             uw_targets *targets, uint32_t *entities) {
  const uw_program *program = q->survey->program;
  uw_place place = uw_locate(q, s, loaded.a);
  uw_term base = uw_get(q, place.base);
  const uw_global *table =
      base.op == UW_TERM_ENTITY ? program->entities[base.a].global : NULL;
  if (!table || !place.variable || !uw_is_fixed(q, place.base))
    return false;
  for (uint32_t i = 0; i < table->initializer_count; i++) {
    int64_t offset = (int64_t)table->initializers[i].offset;
    uint32_t entity =
        uw_entity_of(uw_unit_of(program, base.a), table->initializers[i].value);
    uint32_t t = 0;
    while (t < targets->count && targets->entities[t] != entity)
      t++;
    if (offset < place.low || offset > place.high || t < targets->count ||
        (offset - place.low) % place.stride || entity == UW_NONE)
      continue;
    if (t == MOST_TARGETS || !program->entities[entity].is_function)
      return false;
    entities[targets->count++] = entity;
  }
  return targets->count > 0;
}

static void call_indirectly(uw_query *q, uw_state *s, uw_term_id address) {
  uint32_t entities[MOST_TARGETS];
  uw_targets tabled = {.entities = entities};
  uw_term term = uw_get(q, address);
  const uw_targets *targets =
      term.op == UW_TERM_LOADED &&
              targets_in_table(q, s, term, &tabled, entities)
          ? &tabled
          : uw_targets_at(&q->survey->calls,
                          (uw_site){s->frame->entity, s->inst});
  if (targets && (targets->open || targets->count > MOST_TARGETS))
    targets = NULL;
  bool carries = false;
  for (uint32_t k = 0; k < argument_count(s); k++)
    carries |= uw_has_gaps(s, uw_base(&q->terms, uw_argument_value(q, s, k)));
  /* The root's callers may know which function it is. */
  q->outlives |= carries && (!targets || targets->by_member) &&
                 q->candidate.kind == UW_STACK && !q->chain_length;
  q->rounded |= carries && !targets;
  q->blinded |= carries;
  if (!targets || targets->count == 1) {
    call_entity(q, s, targets ? targets->entities[0] : UW_NONE, address);
    return;
  }
  for (uint32_t t = 0; t < targets->count; t++) {
    uw_state taken = uw_fork(q, s);
    if (carries &&
        (targets->by_member ||
         (targets == &tabled && !(uw_get(q, term.a).flags & UW_FROM_INPUT))))
      uw_cast_doubt(q, &taken, UW_DOUBT_TARGET);
    call_entity(q, &taken, targets->entities[t], address);
    if (!taken.ended)
      uw_suspend(q, &taken, true);
  }
  s->ended = true;
}

void uw_run_call(uw_query *q, uw_state *s, const uw_inst *call) {
  uw_term_id address =
      uw_plain(&q->terms, uw_use(q, s, uw_value(q, s, call->a)));
  for (uint32_t k = 0; k < argument_count(s) && s->tainted; k++)
    if (argument_word(s, k) & UW_ARG_SCALAR)
      uw_use(q, s, uw_value(q, s, uw_argument(s->frame->function, call, k)));
  if (s->ended)
    return;
  uw_term term = uw_get(q, address);
  if (uw_kind_of(call->a) == UW_REF_INST && term.op == UW_TERM_ENTITY)
    uw_close_way(q, s, call->a, UW_NONE);
  if (term.op == UW_TERM_ENTITY)
    call_entity(q, s, term.a, address);
  else if (term.op == UW_TERM_NUMBER && !term.k)
    s->ended = true;
  else
    call_indirectly(q, s, address);
}
