/* The propagation phase of Myers's algorithm.
 *
 * A procedure may affect what it affects directly, what a callee affects in the
 * scope they share, and the actuals of the formals that a callee affects.
 * Aliases play no part: the paper shows that they can be added afterwards. */
#include "ifds/effects.h"

#include <string.h>

typedef struct propagator {
  ifds_summary *summary;
  ifds_lists calls; /* invocations by caller */
  uint64_t *room;
} propagator;

static void add_invocation(const ifds_summary *summary, ifds_set set,
                           ifds_invocation invocation, uint64_t *row) {
  const ifds_program *program = summary->program;
  ifds_procedure callee = program->invocations.items[invocation].callee;
  const uint64_t *affected = ifds_by_name(summary, set, callee);
  ifds_row_add(row, 0, affected, 0, summary->effects[callee].scope);
  IFDS_EACH (b, summary->bindings, invocation) {
    ifds_binding binding = program->bindings.items[*b];
    if (uw_bit_test(affected, summary->slots[binding.formal]))
      uw_bit_set(row, summary->slots[binding.actual]);
  }
}

static bool update(void *context, uint32_t procedure) {
  const propagator *p = context;
  uint32_t words = p->summary->effects[procedure].words;
  bool changed = false;
  for (ifds_set set = IFDS_MOD; set <= IFDS_REF; set++) {
    memset(p->room, 0, words * sizeof *p->room);
    IFDS_EACH (invocation, p->calls, procedure)
      add_invocation(p->summary, set, *invocation, p->room);
    changed |=
        uw_bits_merge(ifds_by_name(p->summary, set, procedure), p->room, words);
  }
  return changed;
}

void ifds_propagate_effects(ifds_summary *summary) {
  const ifds_program *program = summary->program;
  uw_arena *scratch = &summary->job.scratch;
  for (uint32_t i = 0; i < program->accesses.count; i++) {
    ifds_program_access access = program->accesses.items[i];
    uw_bit_set(ifds_by_name(summary,
                            access.access == IFDS_READS ? IFDS_REF : IFDS_MOD,
                            program->points.items[access.point]),
               summary->slots[access.variable]);
  }
  ifds_links calls = {0};
  for (uint32_t i = 0; i < program->invocations.count; i++)
    UW_PUSH(scratch, calls,
            (ifds_link){program->invocations.items[i].caller,
                        program->invocations.items[i].callee});
  propagator p = {summary,
                  IFDS_INDEX(scratch, calls, key, program->procedures.count),
                  UW_NEW(scratch, uint64_t, summary->most_words)};
  ifds_iterate(scratch, &calls, program->procedures.count, update, &p);
}
