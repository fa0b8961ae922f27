/* The closure phase of Myers's algorithm, and the corrections that use it.
 *
 * Every variable is its own alias. If x and y are aliases and an invocation
 * binds x to a formal, that formal is an alias of y if the callee can see y,
 * and of each formal that y is bound to. A pair holds wherever both its
 * variables can be addressed. */
#include "ifds/effects.h"

#include <stdlib.h>

typedef struct finder {
  ifds_summary *summary;
  const ifds_program *program;
  ifds_lists passed;      /* bindings by actual */
  uint64_t *has_children; /* by procedure */
  uw_map known;
} finder;

static ifds_procedure owner_of(const ifds_program *program,
                               ifds_variable variable) {
  return program->variables.items[variable].owner;
}

/* The variable with the later slot is the inner one, and so a formal. */
static void add_pair(finder *f, ifds_variable a, ifds_variable b) {
  ifds_summary *summary = f->summary;
  ifds_alias pair = summary->slots[a] < summary->slots[b] ? (ifds_alias){a, b}
                                                          : (ifds_alias){b, a};
  uint32_t *slot = uw_map_slot(&summary->job.scratch, &f->known,
                               (uint64_t)pair.other << 32 | pair.formal);
  if (a != b && !*slot)
    UW_PUSH(&summary->job.results, summary->aliases, pair);
  *slot = 1;
}

static bool in_scope(const ifds_program *program, ifds_variable variable,
                     ifds_procedure procedure) {
  return ifds_encloses(program, owner_of(program, variable),
                       ifds_parent(program, procedure));
}

/* Draws the consequences of `x` being passed while it is an alias of `y`. */
static void follow_bindings(finder *f, ifds_variable x, ifds_variable y) {
  const ifds_program *program = f->program;
  IFDS_EACH (b, f->passed, x) {
    ifds_binding binding = program->bindings.items[*b];
    if (in_scope(program, y, owner_of(program, binding.formal)))
      add_pair(f, y, binding.formal);
    IFDS_EACH (other, f->summary->bindings, binding.invocation)
      if (program->bindings.items[*other].actual == y)
        add_pair(f, program->bindings.items[*other].formal, binding.formal);
  }
}

static int by_formal(const void *left, const void *right) {
  const ifds_alias *a = left;
  const ifds_alias *b = right;
  if (a->formal != b->formal)
    return a->formal < b->formal ? -1 : 1;
  return (a->other > b->other) - (a->other < b->other);
}

static void group_by_procedure(ifds_summary *summary) {
  uw_arena *scratch = &summary->job.scratch;
  uint32_t count = summary->aliases.count;
  ifds_alias *pairs = summary->aliases.items;
  if (!count)
    return;
  qsort(pairs, count, sizeof *pairs, by_formal);
  const ifds_alias *sorted = uw_copy(scratch, pairs, count * sizeof *pairs);
  ifds_links owners = {0};
  for (uint32_t i = 0; i < count; i++)
    UW_PUSH(scratch, owners,
            (ifds_link){owner_of(summary->program, sorted[i].formal), i});
  uint32_t procedures = summary->program->procedures.count;
  ifds_lists owned = ifds_group(scratch, &owners, procedures);
  for (uint32_t i = 0; i < count; i++)
    pairs[i] = sorted[owned.items[i]];
  for (uint32_t p = 0; p < procedures; p++) {
    summary->effects[p].first_alias = owned.first[p];
    summary->effects[p].alias_count = owned.first[p + 1] - owned.first[p];
  }
}

/* A parent has a lower number than its children, so it is marked first. */
static void mark_aliased(ifds_summary *summary, ifds_procedure p) {
  ifds_effects *own = &summary->effects[p];
  ifds_procedure parent = ifds_parent(summary->program, p);
  const uint64_t *inherited =
      parent == IFDS_NONE ? NULL : summary->effects[parent].aliased;
  if (!inherited && !own->alias_count)
    return;
  own->aliased = uw_bits_new(&summary->job.results, own->slots);
  if (inherited)
    ifds_row_add(own->aliased, 0, inherited, 0, own->scope);
  for (uint32_t i = 0; i < own->alias_count; i++) {
    ifds_alias pair = summary->aliases.items[own->first_alias + i];
    uw_bit_set(own->aliased, summary->slots[pair.other]);
    uw_bit_set(own->aliased, summary->slots[pair.formal]);
  }
}

void ifds_find_aliases(ifds_summary *summary) {
  const ifds_program *program = summary->program;
  uw_arena *scratch = &summary->job.scratch;
  finder f = {.summary = summary,
              .program = program,
              .passed = IFDS_INDEX(scratch, program->bindings, actual,
                                   program->variables.count),
              .has_children = uw_bits_new(scratch, program->procedures.count)};
  for (uint32_t p = 0; p < program->procedures.count; p++)
    if (ifds_parent(program, p) != IFDS_NONE)
      uw_bit_set(f.has_children, ifds_parent(program, p));
  for (ifds_variable v = 0; v < program->variables.count; v++)
    follow_bindings(&f, v, v);
  for (uint32_t i = 0; i < summary->aliases.count; i++) {
    ifds_alias pair = summary->aliases.items[i];
    follow_bindings(&f, pair.formal, pair.other);
    /* Only a nested callee can see a formal. This spares a global that is
     * passed often from being looked at once for each of its aliases. */
    if (uw_bit_test(f.has_children, owner_of(program, pair.formal)))
      follow_bindings(&f, pair.other, pair.formal);
  }
  group_by_procedure(summary);
  for (uint32_t p = 0; p < program->procedures.count; p++)
    mark_aliased(summary, p);
}

/* What may happen to one name may happen to its alias. But a name is killed
 * only if its aliases are too, apart from those that the procedure ignores. */
static void correct_slot(const ifds_summary *summary, ifds_set set,
                         ifds_procedure p, uint32_t slot, uint32_t alias) {
  uint64_t *corrected = summary->effects[p].sets[IFDS_WITH_ALIASES][set];
  bool has_alias = uw_bit_test(ifds_by_name(summary, set, p), alias);
  if (set != IFDS_KILL && has_alias)
    uw_bit_set(corrected, slot);
  if (set == IFDS_KILL && !has_alias && ifds_touches(summary, p, alias))
    uw_bit_clear(corrected, slot);
}

void ifds_correct_for_aliases(ifds_summary *summary, ifds_set set) {
  const ifds_program *program = summary->program;
  for (uint32_t p = 0; p < program->procedures.count; p++) {
    ifds_effects *own = &summary->effects[p];
    uint64_t *row = ifds_by_name(summary, set, p);
    own->sets[IFDS_WITH_ALIASES][set] =
        own->aliased
            ? uw_copy(&summary->job.results, row, own->words * sizeof *row)
            : row;
    for (ifds_procedure q = p; q != IFDS_NONE; q = ifds_parent(program, q))
      for (uint32_t i = 0; i < summary->effects[q].alias_count; i++) {
        ifds_alias pair =
            summary->aliases.items[summary->effects[q].first_alias + i];
        uint32_t other = summary->slots[pair.other];
        uint32_t formal = summary->slots[pair.formal];
        correct_slot(summary, set, p, other, formal);
        correct_slot(summary, set, p, formal, other);
      }
  }
}
