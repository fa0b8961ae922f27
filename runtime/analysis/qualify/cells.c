/* What a path knows of the values in memory.
 *
 * Each base has a list of the writes to it, and a load looks back through them.
 * Calls that were stepped over are in one list for the whole path, and a load
 * asks their footprints whether they may have written its place. If one may
 * have, the load gets a new unknown, whose twin is the value from before: the
 * path may take the two to differ, but only with a doubt. */
#include "analysis/qualify/query.h"

#include <string.h>

enum { MOST_CELLS = 256, MOST_CLOBBERS = 48, LISTED_ENTRIES = 16 };

static uint32_t add_cell(uw_query *q, uw_cell cell) {
  UW_PUSH(q->arena, q->cells, cell);
  return q->cells.count - 1;
}

void uw_remember(uw_query *q, uw_state *s, const uw_place *place,
                 uw_cell_kind kind, int64_t size, uw_term_id value) {
  uw_cell cell = {.kind = kind,
                  .next = uw_trie_get(&q->tries, s->memory, place->base),
                  .clobbers = s->clobbers,
                  .writer = uw_here(s),
                  .value = value,
                  .variable = place->variable,
                  .offset = place->offset,
                  .size = size,
                  .low = place->low,
                  .high = uw_near(place->high + size)};
  uw_trie_set(&q->tries, &s->memory, place->base, add_cell(q, cell));
}

void uw_clobber(uw_query *q, uw_state *s, uw_cell_kind kind, uint32_t key,
                uw_term_id stamp) {
  s->clobbers = add_cell(
      q,
      (uw_cell){.kind = kind, .next = s->clobbers, .key = key, .value = stamp});
}

/* A load in progress. Copies send it on to other bases. */
typedef struct lookup {
  uw_query *q;
  const uw_state *s;
  uw_place place;
  unsigned bits;
  int64_t size;
  uint32_t member, cell, clobber;
  uw_term_id changed; /* the newest unknown that it may be, before its twin */
  bool lent;          /* unknown code was given its very address */
  bool qualifies;     /* each address on the way becomes a qualifier */
  uw_point writer;
} lookup;

static const uw_global *global_at(const uw_query *q, uw_term_id base) {
  uw_term term = uw_get(q, base);
  return term.op == UW_TERM_ENTITY ? q->survey->program->entities[term.a].global
                                   : NULL;
}

bool uw_is_fixed(const uw_query *q, uw_term_id base) {
  const uw_global *global = global_at(q, base);
  uint32_t entity = uw_get(q, base).a;
  return global && (global->flags & UW_GLOBAL_CONSTANT ||
                    !(q->survey->program->entities[entity].exported ||
                      q->survey->calls.nodes[entity].traits));
}

static bool may_write_member(const uw_query *q, const uw_cell *clobber,
                             uint32_t member) {
  if (clobber->kind == UW_CELL_STRAY)
    return clobber->key == member;
  return clobber->key != UW_NONE &&
         uw_may_touch(q->survey, clobber->key, UW_WRITES_MEMBER, member);
}

static bool may_clobber(const lookup *l, const uw_cell *clobber) {
  const uw_survey *survey = l->q->survey;
  uw_term base = uw_get(l->q, l->place.base);
  if (clobber->kind == UW_CELL_STRAY)
    return false;
  if (base.op != UW_TERM_ENTITY)
    return may_write_member(l->q, clobber, l->member);
  if (clobber->key == UW_NONE)
    return survey->program->entities[base.a].exported;
  return uw_may_touch(survey, clobber->key, UW_WRITES_GLOBAL,
                      uw_global_key(survey->program, base.a)) ||
         (survey->calls.nodes[base.a].traits & UW_ADDRESS_TAKEN &&
          may_write_member(l->q, clobber, l->member));
}

static uw_term_id loaded(lookup *l, uw_term_id stamp) {
  uw_query *q = l->q;
  uint8_t flags =
      uw_get(q, stamp ? stamp : l->place.base).flags & UW_PROVENANCE;
  uw_term_id address =
      uw_advance(&q->terms, l->place.base, l->place.variable, l->place.offset);
  if (!stamp && !flags)
    flags = UW_FROM_UNSEEN;
  flags |= uw_get(q, l->place.variable).flags & UW_FROM_SKIPPED;
  return uw_intern(&q->terms, (uw_term){.op = UW_TERM_LOADED,
                                        .flags = flags,
                                        .bits = l->bits,
                                        .a = address,
                                        .b = stamp});
}

static void note_change(lookup *l, uw_term_id stamp) {
  if (!l->changed)
    l->changed = loaded(l, stamp);
}

/* Looks at the clobbers that are newer than cell `until`. */
static void pass_clobbers(lookup *l, uint32_t until) {
  uw_query *q = l->q;
  if (l->changed || uw_is_fixed(q, l->place.base) ||
      (uw_get(q, l->place.base).op == UW_TERM_OBJECT &&
       !uw_map_get(&q->lent, l->place.base)))
    return;
  for (int n = 0; l->clobber > until && n < MOST_CLOBBERS && !l->changed; n++) {
    uw_cell clobber = q->cells.items[l->clobber];
    if (may_clobber(l, &clobber))
      note_change(l, clobber.value);
    l->clobber = clobber.next;
  }
}

static uw_term_id finish(lookup *l, uw_term_id value) {
  uw_query *q = l->q;
  /* A callee that could reach a gap through this pointer was not stepped over.
   */
  if (!l->changed || uw_points_at_object(&q->terms, value))
    return value;
  if (l->lent && uw_get(q, value).op != UW_TERM_LOADED)
    return l->changed;
  uw_term term = uw_get(q, l->changed);
  term.c = uw_twin(&q->terms, value);
  term.flags |= UW_HAS_TWIN;
  return uw_intern(&q->terms, term);
}

static uw_term_id repeated_byte(lookup *l, int64_t byte) {
  return uw_numeral(&l->q->terms, (int64_t)((uint8_t)byte * (UINT64_MAX / 255)),
                    l->bits);
}

static const uw_initializer *initializer_at(const uw_global *global,
                                            int64_t offset, int64_t size) {
  uint32_t low = 0;
  for (uint32_t high = global->initializer_count; low < high;) {
    uint32_t middle = (low + high) / 2;
    const uw_initializer *at = &global->initializers[middle];
    if ((int64_t)(at->offset + at->size) <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low < global->initializer_count &&
                 (int64_t)global->initializers[low].offset < offset + size
             ? &global->initializers[low]
             : NULL;
}

/* A global has its first value for ever if nothing writes it, and at the start
 * of `main` in any case. */
static uw_term_id first_value(lookup *l) {
  uw_query *q = l->q;
  const uw_global *global = global_at(q, l->place.base);
  const uw_program *program = q->survey->program;
  int64_t offset = l->place.offset;
  if (!global || l->place.variable || offset < 0 || l->bits > 64 ||
      offset + l->size > (int64_t)global->size ||
      !(uw_is_fixed(q, l->place.base) || uw_is_main(program, q->root->entity)))
    return loaded(l, 0);
  if (global->text)
    return l->size == 1 && (size_t)offset <= strlen(global->text)
               ? uw_numeral(&q->terms, global->text[offset], 8)
               : loaded(l, 0);
  const uw_initializer *found = initializer_at(global, offset, l->size);
  if (!found && !(global->flags & UW_GLOBAL_ABRIDGED))
    return uw_numeral(&q->terms, 0, l->bits);
  uw_term_id value = 0;
  if (found && (int64_t)found->offset == offset && found->size == l->size)
    value = uw_constant_term(q, uw_unit_of(program, uw_get(q, l->place.base).a),
                             found->value);
  return value ? value : loaded(l, 0);
}

void uw_table_entries(uw_query *q, uw_term loaded, uw_range *index,
                      int64_t stride, uw_range *values) {
  uw_term address = uw_get(q, loaded.a);
  const uw_global *table = global_at(q, address.a);
  lookup l = {.q = q,
              .place.base = address.a,
              .bits = loaded.bits,
              .size = (loaded.bits + 7) / 8};
  if (address.k < 0 || address.k + l.size > (int64_t)table->size)
    return;
  uw_range_clip(index, -(address.k / stride),
                ((int64_t)table->size - l.size - address.k) / stride);
  if (!index->count ||
      uw_range_high(index) - uw_range_low(index) >= LISTED_ENTRIES)
    return;
  uw_range listed;
  uw_range_set(&listed, 1, 0);
  for (int64_t i = uw_range_low(index); i <= uw_range_high(index); i++) {
    if (!uw_range_has(index, i))
      continue;
    l.place.offset = address.k + i * stride;
    uw_term entry = uw_get(q, first_value(&l));
    if (entry.op != UW_TERM_NUMBER)
      return;
    uw_range_add(&listed, entry.k, entry.k);
  }
  uw_range_intersect(values, &listed);
}

static uw_term_id snapshot_at(lookup *l) {
  return uw_intern(&l->q->terms, (uw_term){.op = UW_TERM_SNAPSHOT,
                                           .flags = UW_FROM_UNSEEN,
                                           .bits = l->bits,
                                           .a = l->place.base,
                                           .c = l->cell,
                                           .k = l->place.offset});
}

/* Some bytes of a stored value. */
static uw_term_id part_of(lookup *l, const uw_cell *cell) {
  uw_terms *terms = &l->q->terms;
  int64_t skipped = l->place.offset - cell->offset;
  unsigned bits = 8 * (unsigned)cell->size;
  if (cell->size == l->size)
    return cell->value;
  if (cell->size > 8)
    return uw_opaque(terms, skipped, l->bits, cell->value, 0);
  if (l->s->frame->unit->module->big_endian)
    skipped = cell->size - l->size - skipped;
  return uw_apply(terms, UW_TRUNC, l->bits,
                  uw_apply(terms, UW_LSHR, bits, cell->value,
                           uw_numeral(terms, 8 * skipped, 64)),
                  uw_numeral(terms, bits, 64));
}

static void qualify_address(lookup *l) {
  if (l->qualifies && !uw_is_fixed(l->q, l->place.base))
    uw_qualify_memory(l->q, l->s,
                      uw_advance(&l->q->terms, l->place.base, l->place.variable,
                                 l->place.offset),
                      l->bits);
}

static void follow_copy(lookup *l, uw_term snapshot, int64_t delta) {
  l->clobber =
      (uint32_t)uw_min(l->clobber, l->q->cells.items[l->cell].clobbers);
  l->place.base = snapshot.a;
  l->place.offset += delta;
  l->place.low += delta;
  l->place.high += delta;
  l->cell = snapshot.c;
  qualify_address(l);
}

/* Returns the value, or 0 to look further back. */
static uw_term_id consult(lookup *l, const uw_cell *cell) {
  const uw_place *place = &l->place;
  bool aligned = place->variable == cell->variable;
  bool inside = aligned && place->offset >= cell->offset &&
                place->offset + l->size <= cell->offset + cell->size;
  bool covered = inside || (!cell->variable && place->low >= cell->low &&
                            place->high + l->size <= cell->high);
  if (cell->kind == UW_CELL_LENT) {
    l->lent |= !l->changed;
    note_change(l, cell->value);
  } else if (cell->kind == UW_CELL_UNKNOWN &&
             (covered || place->variable || cell->variable)) {
    return loaded(l, cell->value);
  } else if (cell->kind == UW_CELL_STORE && inside) {
    l->writer = cell->writer;
    return part_of(l, cell);
  } else if (cell->kind == UW_CELL_FILL && covered && l->bits <= 64) {
    return repeated_byte(l, uw_get(l->q, cell->value).k);
  } else if (cell->kind == UW_CELL_COPY && covered && !cell->variable) {
    uw_term snapshot = uw_get(l->q, cell->value);
    follow_copy(l, snapshot, snapshot.k - cell->offset);
    return 0;
  } else if (!place->variable) {
    return snapshot_at(l);
  } else {
    return loaded(l, uw_intern(&l->q->terms, (uw_term){.op = UW_TERM_SYMBOL,
                                                       .flags = UW_FROM_UNSEEN,
                                                       .b = l->cell}));
  }
  l->cell = cell->next;
  return 0;
}

static bool may_overlap(const lookup *l, const uw_cell *cell) {
  const uw_place *place = &l->place;
  if (place->variable && place->variable == cell->variable)
    return place->offset < cell->offset + cell->size &&
           cell->offset < place->offset + l->size;
  if (place->low >= cell->high || cell->low >= place->high + l->size)
    return false;
  if (!place->variable || cell->variable || place->stride <= l->size)
    return true;
  /* The load visits one member of each element, and may step over the cell. */
  int64_t into = (uw_max(cell->low, place->low) - place->low) % place->stride;
  return into < l->size || into + cell->high - cell->low > place->stride;
}

static uw_term_id look_back(lookup *l) {
  for (int n = 0; n < MOST_CELLS; n++) {
    if (!l->cell) {
      pass_clobbers(l, 0);
      return finish(l, first_value(l));
    }
    const uw_cell *cell = &l->q->cells.items[l->cell];
    if (!may_overlap(l, cell)) {
      l->cell = cell->next;
      continue;
    }
    pass_clobbers(l, l->cell);
    uw_term_id value = consult(l, cell);
    if (value)
      return finish(l, value);
  }
  return uw_fresh(l->q, l->s, 0, l->bits, UW_FROM_UNSEEN);
}

static lookup start_lookup(uw_query *q, const uw_state *s,
                           const uw_place *place, unsigned bits) {
  return (lookup){.q = q,
                  .s = s,
                  .place = *place,
                  .bits = bits,
                  .size = (bits + 7) / 8,
                  .cell = uw_trie_get(&q->tries, s->memory, place->base),
                  .clobber = s->clobbers};
}

uw_term_id uw_recall(uw_query *q, const uw_state *s, const uw_place *place,
                     unsigned bits, uint32_t member) {
  lookup l = start_lookup(q, s, place, bits);
  l.member = member;
  return look_back(&l);
}

uw_point uw_qualify_load(uw_query *q, const uw_state *s, const uw_place *place,
                         unsigned bits) {
  lookup l = start_lookup(q, s, place, bits);
  l.qualifies = true;
  qualify_address(&l);
  look_back(&l);
  return l.writer;
}

uw_term_id uw_snapshot(uw_query *q, const uw_state *s, const uw_place *place,
                       unsigned bits) {
  lookup l = start_lookup(q, s, place, bits);
  return snapshot_at(&l);
}

uw_term_id uw_part_of_snapshot(uw_query *q, const uw_state *s,
                               uw_term_id snapshot, int64_t offset,
                               unsigned bits) {
  uw_term term = uw_get(q, snapshot);
  offset += term.k;
  uw_place place = {
      .base = term.a, .offset = offset, .low = offset, .high = offset};
  lookup l = start_lookup(q, s, &place, bits);
  l.cell = term.c;
  l.clobber = 0;
  return look_back(&l);
}

bool uw_written_by_alias(uw_query *q, const uw_state *s, uint32_t member) {
  for (uint32_t c = s->shared_since ? s->clobbers : 0;
       c && c >= s->shared_since; c = q->cells.items[c].next) {
    const uw_cell *clobber = &q->cells.items[c];
    bool unknown =
        clobber->kind == UW_CELL_CALL &&
        (clobber->key == UW_NONE
             ? uw_get(q, clobber->value).flags & UW_FROM_UNSEEN
             : q->survey->functions[clobber->key].flags & UW_CALLS_UNKNOWN);
    if (unknown || may_write_member(q, clobber, member)) {
      uw_count(q, UW_COUNT_ALIAS);
      return true;
    }
  }
  return false;
}
