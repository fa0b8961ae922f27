/* Which gaps can be reached from a pointer, through the pointers in memory.
 *
 * The walk reads every cell of each base that it meets, overwritten ones too,
 * so it may find more than is there. Memory of unknown identity that holds a
 * pointer to an object is an anchor, and is reached from whatever it was loaded
 * from. */
#include "analysis/qualify/query.h"

enum { MOST_BASES = 64, MOST_CELLS = 1024, MOST_PARENTS = 6 };

typedef struct walk {
  uw_query *q;
  const uw_state *s;
  uint32_t count;
  bool overflowed;
  struct {
    uw_term_id base;
    uint32_t cells;
    bool pointed_at; /* rather than only copied from */
  } items[MOST_BASES];
} walk;

static void add_cells(walk *w, uw_term_id base, uint32_t cells,
                      bool pointed_at) {
  for (uint32_t i = 0; i < w->count; i++)
    if (w->items[i].base == base && w->items[i].cells == cells &&
        w->items[i].pointed_at == pointed_at)
      return;
  w->overflowed |= w->count == MOST_BASES;
  if (w->overflowed)
    return;
  w->items[w->count].base = base;
  w->items[w->count].cells = cells;
  w->items[w->count++].pointed_at = pointed_at;
}

static void add_base(walk *w, uw_term_id base, bool pointed_at) {
  add_cells(w, base, uw_trie_get(&w->q->tries, w->s->memory, base), pointed_at);
}

/* What the pointer `base` was loaded from, or 0. */
static uw_term_id parent_of(const uw_query *q, uw_term_id base) {
  uw_term term = uw_get(q, base);
  return term.op == UW_TERM_LOADED ? uw_base(&q->terms, term.a) : 0;
}

static void add_anchors_below(walk *w, uw_term_id base) {
  for (const uw_link_list *a = w->s->anchors; a; a = a->next) {
    uw_term_id above = a->term;
    for (int n = 0; above && above != base && n < MOST_PARENTS; n++)
      above = parent_of(w->q, above);
    if (above == base)
      add_base(w, a->term, false);
  }
}

static void add_value(walk *w, uw_term_id value, bool pointed_at) {
  uw_term_id base = uw_base(&w->q->terms, value);
  uw_term term = uw_get(w->q, base);
  if (term.op == UW_TERM_SNAPSHOT)
    add_cells(w, term.a, term.c, false);
  if (term.op == UW_TERM_OBJECT)
    add_base(w, base, pointed_at);
  if (term.op >= UW_TERM_SYMBOL && term.op <= UW_TERM_ENTITY)
    add_anchors_below(w, base);
}

static void finish_walk(walk *w) {
  uint32_t seen = 0;
  for (uint32_t i = 0; i < w->count; i++)
    for (uint32_t c = w->items[i].cells; c && !w->overflowed;
         c = w->q->cells.items[c].next) {
      const uw_cell *cell = &w->q->cells.items[c];
      if (cell->kind == UW_CELL_STORE || cell->kind == UW_CELL_COPY)
        add_value(w, cell->value, true);
      w->overflowed |= ++seen > MOST_CELLS;
    }
  ifds_search_spend(&w->q->search, seen / 64);
}

static bool found_gap(walk *w) {
  finish_walk(w);
  for (uint32_t i = 0; i < w->count; i++)
    if (w->items[i].pointed_at && uw_has_gaps(w->s, w->items[i].base))
      return true;
  return w->overflowed;
}

static void give_up(uw_query *q, uw_state *s, uw_term_id object) {
  if (uw_has_gaps(s, object))
    uw_count(q, UW_COUNT_ESCAPE);
  uw_forget_object(q, s, object);
}

static void give_up_found(walk *w, uw_state *s) {
  finish_walk(w);
  for (uint32_t i = 0; i < w->count; i++)
    if (w->items[i].pointed_at)
      give_up(w->q, s, w->items[i].base);
  while (w->overflowed && s->gaps)
    give_up(w->q, s, s->gaps->items[0].object);
}

static bool start_walk(walk *w, uw_query *q, const uw_state *s) {
  w->q = q;
  w->s = s;
  w->count = 0;
  w->overflowed = false;
  return s->exposed && s->gaps;
}

bool uw_leads_to_gap(uw_query *q, const uw_state *s, uw_term_id value) {
  walk w;
  if (!start_walk(&w, q, s))
    return false;
  add_value(&w, value, false);
  return found_gap(&w);
}

void uw_escape_beyond(uw_query *q, uw_state *s, uw_term_id value) {
  walk w;
  if (!start_walk(&w, q, s))
    return;
  add_value(&w, value, false);
  give_up_found(&w, s);
}

void uw_escape(uw_query *q, uw_state *s, uw_term_id value) {
  uw_lend(q, value);
  uw_escape_beyond(q, s, value);
  give_up(q, s, uw_base(&q->terms, value));
}

/* Unknown code, as `callee` UW_NONE, can name the globals that are exported. */
static void add_globals(walk *w, uint32_t callee) {
  const uw_survey *survey = w->q->survey;
  for (const uw_link_list *a = w->s->anchors; a; a = a->next) {
    uw_term_id top = a->term;
    for (int n = 0; parent_of(w->q, top) && n < MOST_PARENTS; n++)
      top = parent_of(w->q, top);
    uw_term global = uw_get(w->q, top);
    if (global.op == UW_TERM_ENTITY &&
        (callee == UW_NONE
             ? survey->program->entities[global.a].exported
             : uw_may_touch(survey, callee, UW_NAMES_GLOBAL,
                            uw_global_key(survey->program, global.a))))
      add_base(w, a->term, false);
  }
}

bool uw_globals_lead_to_gap(uw_query *q, const uw_state *s, uint32_t callee) {
  walk w;
  if (!start_walk(&w, q, s))
    return false;
  add_globals(&w, callee);
  return found_gap(&w);
}

void uw_escape_globals(uw_query *q, uw_state *s, uint32_t callee) {
  walk w;
  if (!start_walk(&w, q, s))
    return;
  add_globals(&w, callee);
  give_up_found(&w, s);
}

void uw_lend(uw_query *q, uw_term_id value) {
  if (uw_points_at_object(&q->terms, value))
    *uw_map_slot(q->arena, &q->lent, uw_base(&q->terms, value)) = 1;
}

static bool is_anchor(const uw_state *s, uw_term_id base) {
  const uw_link_list *a = s->anchors;
  while (a && a->term != base)
    a = a->next;
  return a != NULL;
}

void uw_note_stored(uw_query *q, uw_state *s, uw_term_id holder,
                    uw_term_id value) {
  uw_term_id held = uw_base(&q->terms, value);
  uint8_t op = uw_get(q, held).op;
  if (op != UW_TERM_OBJECT && op != UW_TERM_SNAPSHOT)
    return;
  bool matters = uw_has_gaps(s, held) || uw_leads_to_gap(q, s, value);
  s->exposed |= matters;
  if (op == UW_TERM_SNAPSHOT && !matters)
    return;
  bool known = uw_get(q, holder).op == UW_TERM_OBJECT;
  if (!known && !is_anchor(s, holder))
    s->anchors = uw_prepend(q, s->anchors, uw_here(s), holder);
  if (known && !uw_map_get(&q->lent, holder))
    return;
  uw_lend(q, value);
  /* A global that is only ever named has no alias. */
  uw_term global = uw_get(q, holder);
  if (global.op == UW_TERM_ENTITY &&
      !(q->survey->calls.nodes[global.a].traits & UW_ADDRESS_TAKEN))
    return;
  if (matters && !s->shared_since)
    s->shared_since = q->cells.count;
}
