#include "checker/handover.h"

#include "checker/recursion.h"
#include "checker/stores.h"
#include "memory/params.h"
#include "program/operands.h"

enum { SYMBOL_SHIFT = 8 };

static void add_alias(uw_handover *h, uw_term_id outer, uw_term_id inner,
                      uint32_t param) {
  for (uint32_t i = 0; i < h->alias_count; i++)
    if (h->aliases[i].outer == outer)
      return;
  if (!outer || !inner || h->alias_count == UW_MOST_ALIASES)
    return;
  h->aliases[h->alias_count].outer = outer;
  h->aliases[h->alias_count].inner = inner;
  h->aliases[h->alias_count++].param = param;
}

static uint32_t find_alias(const uw_handover *h, uw_term_id id) {
  for (uint32_t i = 0; i < h->alias_count; i++)
    if (h->aliases[i].outer == id)
      return i;
  return UW_NONE;
}

static uw_term_id share(uw_handover *h, uw_term_id id) {
  uint32_t at = 0;
  while (at < h->shared_count && h->shared[at] != id)
    at++;
  if (!id || at == UW_MOST_SHARED)
    return 0;
  h->shared[at] = id;
  h->shared_count += at == h->shared_count;
  uw_term term = uw_get(h->w, id);
  return uw_bounded_leaf(h->w->terms, UW_TERM_SYMBOL, at, term.low, term.high);
}

static uw_ref given(const uw_handover *h, uint32_t k) {
  return uw_given(&h->w->outline->body, h->call, &h->callees, k);
}

static uw_term_id param_term(const uw_handover *h, uint32_t k) {
  const uw_function *callee =
      h->w->terms->program->entities[h->callee].function;
  return uw_leaf(h->w->terms, UW_TERM_PARAM, k, callee->params[k].bits);
}

static void alias_argument(uw_handover *h, uint32_t k) {
  uw_walk *w = h->w;
  uw_term_id base = uw_base_atom(&w->operands, given(h, k));
  uw_term_id rest = uw_minus(w->terms, uw_value(w, given(h, k)), base);
  const uw_inst *call = &w->function->insts[h->call];
  if (!rest || (!h->callees.callback &&
                uw_argument_word(w->function, call, k) & UW_ARG_BYVAL))
    return;
  if (uw_get(w, rest).op != UW_TERM_NUMBER)
    rest = uw_offset_to_callee(h, rest);
  uw_term_id inner = uw_minus(w->terms, param_term(h, k), rest);
  add_alias(h, base, inner, k);
  add_alias(h, uw_peek(&w->operands, base, h->call), inner, k);
}

/* After `request.done = &done`, the callee finds `done` through `request`. */
static void alias_held(void *context, uw_term_id memory) {
  uw_handover *h = context;
  uw_walk *w = h->w;
  uint32_t local = uw_local_at(w, uw_get(w, memory).a);
  uint32_t held = local == UW_NONE ? 0 : w->outline->held[local];
  if (!held || held == UW_NONE || held > h->call)
    return;
  const uw_inst *store = &w->function->insts[held - 1];
  uw_term_id address = uw_leaf(w->terms, UW_TERM_LOCAL, local, 0);
  uw_term_id holder =
      uw_memory(w->terms, uw_value(w, store->a), store->bits, 0);
  if (holder && uw_value(w, store->b) == address &&
      uw_local_at(w, uw_value(w, store->a)) != UW_NONE &&
      uw_is_reachable(h, holder))
    add_alias(h, address,
              uw_memory(w->terms, uw_to_callee(h, uw_value(w, store->a)),
                        store->bits, store->key),
              UW_NONE);
}

void uw_begin_handover(uw_handover *h, uw_walk *w, uint32_t call,
                       uint32_t callee) {
  h->w = w;
  h->call = call;
  h->callee = callee;
  h->callees = uw_callees_of(&w->outline->body, call);
  h->result = w->function->insts[call].bits && !h->callees.callback
                  ? uw_result_of(w, call)
                  : 0;
  h->alias_count = h->shared_count = h->own_symbols = h->count = 0;
  h->primary = h->shallow = h->owns_status = h->may_guess = false;
  uint32_t count = (uint32_t)uw_min(
      uw_given_count(&w->outline->body, call, &h->callees),
      w->terms->program->entities[callee].function->param_count);
  for (uint32_t k = 0; k < count && h->alias_count < UW_MOST_ALIASES; k++)
    alias_argument(h, k);
  for (uint32_t i = 0; i < w->set.count; i++)
    uw_visit_memory(w->terms, w->set.items[i].term, alias_held, h);
}

/* The part of an address by which the callee can find it, or 0. */
static uw_term_id root_of(const uw_handover *h, uw_term_id address) {
  uw_sum sum;
  uw_sum_of(h->w->terms, address, &sum);
  for (uint32_t i = 0; i < sum.count; i++) {
    uw_term_id atom = sum.parts[i].atom;
    uw_term term = uw_get(h->w, atom);
    if (sum.parts[i].factor == 1 &&
        (atom == h->result || find_alias(h, atom) != UW_NONE ||
         term.op == UW_TERM_ENTITY || term.op == UW_TERM_ERRNO ||
         (term.op == UW_TERM_MEMORY && term.bits == uw_pointer_bits(h->w) &&
          root_of(h, term.a))))
      return atom;
  }
  return 0;
}

bool uw_is_reachable(const uw_handover *h, uw_term_id memory) {
  uw_term term = uw_get(h->w, memory);
  return term.op == UW_TERM_MEMORY && root_of(h, term.a);
}

bool uw_may_change(const uw_handover *h, uw_term_id memory) {
  const uw_world *world = h->w->worker->world;
  uw_term term = uw_get(h->w, memory);
  uw_term_id root = root_of(h, term.a);
  if (!root || uw_behaviour_of(world->effects, h->callee) & UW_WRITES_NOTHING)
    return false;
  uw_term base = uw_get(h->w, root);
  uint32_t alias = find_alias(h, root);
  if (base.op == UW_TERM_ERRNO)
    return h->result && uw_is_constrained(&h->w->set, h->result);
  if (base.op == UW_TERM_ENTITY &&
      uw_writes_global(h->w->worker, h->callee, (uint32_t)base.k))
    return true;
  if (alias == UW_NONE)
    return base.op != UW_TERM_ENTITY &&
           uw_writes_member(h->w->worker, h->callee, term.key);
  for (; alias < h->alias_count; alias++)
    if (h->aliases[alias].outer == root &&
        (h->aliases[alias].param == UW_NONE || !term.key ||
         world->raw_writes[h->callee] & uw_param_bit(h->aliases[alias].param)))
      return true;
  for (uint32_t k = 0;
       k < uw_given_count(&h->w->outline->body, h->call, &h->callees); k++)
    if (world->raw_writes[h->callee] & uw_param_bit(k) &&
        uw_value(h->w, given(h, k)) == term.a)
      return true;
  return uw_writes_member(h->w->worker, h->callee, term.key);
}

bool uw_is_affected(const uw_handover *h, uw_term_id memory) {
  uw_term_id root = h->shallow ? root_of(h, uw_get(h->w, memory).a) : 0;
  return (!h->shallow || root == h->result ||
          uw_get(h->w, root).op == UW_TERM_LOCAL) &&
         uw_may_change(h, memory);
}

bool uw_is_outcome(const uw_handover *h, uw_term_id id) {
  uw_term term = uw_get(h->w, id);
  if (!id || term.op == UW_TERM_MARKED ||
      !(term.kinds & (UW_KIND(UW_TERM_VALUE) | UW_KIND(UW_TERM_MEMORY))))
    return false;
  return id == h->result || uw_is_outcome(h, term.a) ||
         uw_is_outcome(h, term.b) ||
         (term.op == UW_TERM_MEMORY && uw_is_affected(h, id));
}

static uw_term_id translate(uw_handover *h, uw_term_id id, bool in_address) {
  uw_terms *terms = h->w->terms;
  uw_term term = uw_get(h->w, id);
  uint32_t alias = find_alias(h, id);
  if (!id || term.op == UW_TERM_NUMBER || term.op == UW_TERM_ERRNO ||
      term.op == UW_TERM_FLAG)
    return id;
  if (id == h->result)
    return uw_bounded_leaf(terms, UW_TERM_RESULT, 0, term.low, term.high);
  bool outcome = uw_is_outcome(h, id);
  if (alias != UW_NONE && (!outcome || in_address))
    return h->aliases[alias].inner;
  if (term.op == UW_TERM_ENTITY)
    return id;
  if (term.op == UW_TERM_MEMORY &&
      (outcome || (in_address && uw_is_reachable(h, id))))
    return uw_memory(terms, translate(h, term.a, true), term.bits, term.key);
  if (!outcome && term.op != UW_TERM_SUM)
    return share(h, id);
  uw_term_id a = translate(h, term.a, in_address);
  return uw_rebuild(terms, term, a, translate(h, term.b, in_address));
}

uw_term_id uw_to_callee(uw_handover *h, uw_term_id id) {
  return translate(h, id, false);
}

uw_term_id uw_offset_to_callee(uw_handover *h, uw_term_id offset) {
  uw_terms *terms = h->w->terms;
  int64_t factor = 1;
  int64_t constant = 0;
  if (uw_get(h->w, offset).op == UW_TERM_NUMBER)
    return offset;
  uw_term_id core = uw_core_of(terms, offset, &factor, &constant);
  uw_term_id symbol = share(h, core);
  return uw_add_scaled(terms, uw_numeral(terms, constant), factor, symbol);
}

void uw_ask_for(uw_handover *h, uw_term_id id, uint32_t range, uw_tag tag) {
  if (!id || h->count == UW_MOST_IN_CASE) {
    h->w->set.dropped = true;
    uw_raise(&h->w->set, tag);
    return;
  }
  h->asked[h->count++] = (uw_constraint){id, range, tag};
  h->primary |= !tag.incidental;
}

uint8_t uw_depth_at(const uw_walk *w, uint32_t function, bool upward) {
  const uw_node *here = &w->outline->body.calls->nodes[w->question.function];
  const uw_node *there = &w->outline->body.calls->nodes[function];
  if (upward)
    return w->question.depth +
           (there->rank <= here->rank) * (there == here ? 1 : 2);
  if (here->component != there->component || w->question.kind >= UW_ASK_CALLERS)
    return 0;
  return w->question.depth +
         (there->rank >= here->rank) * (there == here ? 1 : 2);
}

static void ask_if_known(uw_handover *h, uw_term_id outer, uw_term_id inner) {
  uw_range known;
  uint64_t why = uw_range_of(&h->w->set, outer, true, &known);
  if (outer && known.count && (why || uw_range_is_single(&known)) &&
      h->count < UW_MOST_IN_CASE && !uw_is_outcome(h, outer))
    h->asked[h->count++] = (uw_constraint){
        inner, uw_keep_range(&h->w->set, &known), {why, 0, true, false}};
}

/* Whether it is a function, or points into a global that never changes. */
static bool is_constant_address(uw_walk *w, uw_term_id id) {
  uw_term_id base = uw_object_in(w->terms, id);
  uw_term term = uw_get(w, base);
  return term.op == UW_TERM_ENTITY &&
         uw_get(w, uw_minus(w->terms, id, base)).op == UW_TERM_NUMBER &&
         (w->terms->program->entities[term.k].is_function ||
          uw_never_changes(w->terms->effects, (uint32_t)term.k));
}

void uw_bind_constants(uw_walk *w) {
  uw_constraint items[UW_CONSTRAINT_ROOM];
  const int64_t *cursor = w->formula;
  for (uint32_t i = 0, count = uw_read_formula(&w->set, &cursor, NULL, items);
       i < count; i++) {
    uw_term_id param =
        uw_find_kind(w->terms, items[i].term, UW_KIND(UW_TERM_PARAM));
    uw_term_id value = uw_minus(w->terms, param, items[i].term);
    const uw_range *range = uw_range_at(&w->set, items[i]);
    if (!items[i].tag.incidental || !uw_range_is_single(range) ||
        uw_range_low(range) || !is_constant_address(w, value))
      continue;
    *uw_map_slot(w->arena, &w->operands.known,
                 uw_make_ref(UW_REF_PARAM, (uint32_t)uw_get(w, param).k)) =
        value;
    w->operands.binds = true;
  }
}

/* The first question suits any caller. A later one says what this one knows. */
static void specialize(uw_handover *h) {
  uw_walk *w = h->w;
  const uw_function *callee = w->terms->program->entities[h->callee].function;
  for (uint32_t k = 0; k < callee->param_count; k++) {
    uw_term_id argument = uw_value(w, given(h, k));
    if (is_constant_address(w, argument) && h->count < UW_MOST_IN_CASE) {
      uw_range zero;
      uw_range_set(&zero, 0, 0);
      h->asked[h->count++] =
          (uw_constraint){uw_minus(w->terms, param_term(h, k), argument),
                          uw_keep_range(&w->set, &zero),
                          {.incidental = true}};
    } else {
      ask_if_known(h, argument, param_term(h, k));
    }
  }
  for (uint32_t i = 0; i < h->shared_count; i++)
    ask_if_known(h, h->shared[i], share(h, h->shared[i]));
}

static void write_avoided(uw_walk *w, const uw_tried *tried, uw_words *key) {
  uw_constraint items[UW_CONSTRAINT_ROOM];
  const int64_t *cursor = tried->answer->formula;
  uint32_t count = uw_read_formula(&w->set, &cursor, NULL, items);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++)
    if (tried->blamed >> i & 1 && items[i].term)
      items[kept++] = items[i];
  uw_write_formula(&w->set, items, kept, key);
}

static uw_term_id to_caller(void *context, uw_term_id id) {
  uw_handover *h = context;
  uw_walk *w = h->w;
  uw_term term = uw_get(w, id);
  if (term.op == UW_TERM_PARAM) {
    uw_term_id argument = uw_value(w, given(h, (uint32_t)term.k));
    return argument ? argument : uw_unknown_for(w->terms, id, UW_OWN_DATA);
  }
  if (term.k < h->shared_count && term.k < UW_MOST_SHARED - h->own_symbols)
    return h->shared[term.k];
  /* The callee's own symbols are kept at the far end. */
  uint32_t n = 0;
  while (n < h->own_symbols && h->shared[UW_MOST_SHARED - 1 - n] != id)
    n++;
  if (n + h->shared_count >= UW_MOST_SHARED)
    return 0;
  h->shared[UW_MOST_SHARED - 1 - n] = id;
  h->own_symbols += n == h->own_symbols;
  return uw_bounded_leaf(w->terms, UW_TERM_SYMBOL,
                         ((int64_t)h->call + 1) << SYMBOL_SHIFT | (n + 1),
                         term.low, term.high);
}

static uint32_t read_case(uw_handover *h, const int64_t *formula,
                          uw_constraint *items) {
  uw_rewriter leaves = {UW_KIND(UW_TERM_PARAM) | UW_KIND(UW_TERM_SYMBOL),
                        to_caller, h};
  return uw_read_formula(&h->w->set, &formula, &leaves, items);
}

bool uw_assume_entry(uw_handover *h, const int64_t *formula) {
  uw_conjunction *set = &h->w->set;
  uw_constraint items[UW_CONSTRAINT_ROOM];
  for (uint32_t i = 0, count = read_case(h, formula, items); i < count; i++) {
    items[i].tag.why = UINT64_C(1) << i;
    if (!uw_assume(set, items[i].term, uw_range_at(set, items[i]),
                   items[i].tag))
      return false;
  }
  return uw_eliminate_unknowns(set);
}

/* A pointer that arithmetic has made is not null. */
static bool takes_member_for_null(const uw_handover *h, uw_constraint c) {
  uw_walk *w = h->w;
  const uw_range *range = uw_range_at(&w->set, c);
  uint32_t count = uw_given_count(&w->outline->body, h->call, &h->callees);
  for (uint32_t k = 0;
       uw_range_is_single(range) && !uw_range_low(range) && k < count; k++) {
    const uw_inst *made = uw_definition(w->function, given(h, k));
    if (made && (made->op == UW_OFFSET || made->op == UW_INDEX) &&
        uw_value(w, given(h, k)) == c.term &&
        uw_get(w, c.term).op == UW_TERM_SUM)
      return true;
  }
  return false;
}

/* A status is suspect while it rests on the callee's data, or needs a count to
 * equal an error code. `inner` is in the callee's terms. */
static bool ends_status(const uw_handover *h, uw_constraint inner) {
  if (inner.tag.doubt != UW_DOUBT_STATUS || !h->owns_status)
    return false;
  for (uint32_t i = 0; i < h->count; i++)
    if (h->asked[i].term == inner.term)
      return true;
  return !(uw_get(h->w, inner.term).kinds & UW_TIMED) &&
         uw_range_high(uw_range_at(&h->w->set, inner)) >= 0;
}

static bool assume_case(uw_handover *h, const uw_answer *answer,
                        uw_fact *fact) {
  uw_walk *w = h->w;
  const uw_track *track = uw_track_of(w->worker->world, &answer->question);
  uw_constraint inner[UW_CONSTRAINT_ROOM];
  const int64_t *cursor = answer->formula;
  uw_read_formula(&w->set, &cursor, NULL, inner);
  bool allocates = track && track->born && track->on_heap;
  uw_constraint items[UW_CONSTRAINT_ROOM];
  for (uint32_t i = 0, count = read_case(h, answer->formula, items); i < count;
       i++) {
    uw_constraint c = items[i];
    c.tag.why = UINT64_C(1) << (UW_MOST_CONSTRAINTS + i);
    c.tag.incidental &= !h->primary;
    /* An allocator's test for a size of 0 does not show that one occurs. */
    if (!uw_is_mark(w, c.term) &&
        (c.tag.doubt ? ends_status(h, inner[i]) : allocates))
      c.tag.doubt = UW_NO_EVIDENCE;
    if (uw_get(w, c.term).op == UW_TERM_MARKED)
      *fact = uw_fact_in(w, c);
    else if (takes_member_for_null(h, c))
      return uw_fail_for(w, c.tag.why);
    else if (!uw_assume(&w->set, c.term, uw_range_at(&w->set, c), c.tag))
      return false;
  }
  return true;
}

bool uw_try_case(uw_handover *h, uw_question question, uw_step step,
                 uw_fact *fact) {
  uw_walk *w = h->w;
  *fact = (uw_fact){0};
  if (w->choices->tried)
    specialize(h);
  question.function = h->callee;
  question.lenient = w->question.lenient;
  question.written = w->question.written;
  question.exact = w->question.exact && question.track;
  const uw_track *callee = uw_track_of(w->worker->world, &question);
  bool enters = callee && !callee->born;
  /* A question about values never leads back to one about an object. */
  question.depth =
      enters || (w->track && !callee) ? 0 : uw_depth_at(w, h->callee, false);
  question.avoided = (uint8_t)w->choices->tried_count;
  uint64_t why = 0;
  for (uint32_t i = 0; i < h->count; i++) {
    why |= h->asked[i].tag.why;
    question.of_memory |= !question.track && uw_get(w, h->asked[i].term).kinds &
                                                 UW_KIND(UW_TERM_MEMORY);
  }
  if (question.depth > UW_MOST_ITERATIONS) {
    uw_count(w, UW_COUNT_RECURSION);
    w->undecided |= question.written;
    return uw_fail_for(w, why);
  }
  uw_words key = uw_begin_question(w, question);
  uw_write_formula(&w->set, h->asked, h->count, &key);
  for (const uw_tried *tried = w->choices->tried; tried; tried = tried->before)
    write_avoided(w, tried, &key);
  const uw_answer *answer =
      enters ? uw_look_up_fixed_point(w, &key) : uw_look_up(w, &key);
  if (!answer)
    return false;
  if (answer->verdict == UW_MERGED) {
    for (uint32_t i = 0; i < h->count; i++) {
      uw_tag tag = h->asked[i].tag;
      uw_raise(&w->set, tag.incidental || tag.doubt
                            ? tag
                            : uw_suspect(w, UW_DOUBT_BUDGET, tag.why));
    }
    return true;
  }
  if (answer->verdict == UW_FOUND) {
    w->choices->answer = step.inner = answer;
    uw_record(w, step);
    return assume_case(h, answer, fact);
  }
  if (answer->verdict == UW_UNDECIDED && h->may_guess) {
    uw_set_flag(w, UW_FLAG_GUESSED, 0, why);
    fact->offset = uw_numeral(w->terms, 0);
    return true;
  }
  w->undecided |= answer->verdict == UW_UNDECIDED;
  why = 0;
  for (uint32_t i = 0; i < h->count; i++)
    if (answer->core >> i & 1)
      why |= h->asked[i].tag.why;
  return uw_fail_for(w, why);
}
