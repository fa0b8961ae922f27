/* cmocka, seeded random numbers, and checks that every test of libifds uses. */
#ifndef IFDS_TEST_TESTING_H
#define IFDS_TEST_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "ifds/ifds.h"
#include "support/hash.h"

static inline uint32_t below(uint64_t *random, uint32_t bound) {
  *random = uw_mix(*random, 0);
  return (uint32_t)(*random >> 16) % bound;
}

static inline bool one_in(uint64_t *random, uint32_t count) {
  return below(random, count) == 0;
}

static inline ifds_solution *solved(const ifds_graph *graph,
                                    ifds_options options) {
  ifds_solution *solution = NULL;
  assert_int_equal(ifds_solve(graph, &options, &solution), IFDS_OK);
  return solution;
}

/* The facts at a node as a mask. They must all be below 64. */
static inline uint64_t mask_at(ifds_solution *solution, ifds_node node) {
  uint64_t mask = 0;
  for (ifds_fact fact = ifds_next_fact(solution, node, 0); fact < 64;
       fact = ifds_next_fact(solution, node, fact + 1))
    mask |= UINT64_C(1) << fact;
  return mask;
}

#endif
