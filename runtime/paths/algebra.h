/* Operations on terms, simplified as they are made, and rewriting. */
#ifndef UW_PATHS_ALGEBRA_H
#define UW_PATHS_ALGEBRA_H

#include "paths/term.h"

/* Arithmetic or a comparison, from UW_ADD to UW_ULE, on `bits` bits. */
uw_term_id uw_apply(uw_terms *terms, uint8_t op, unsigned bits, uw_term_id a,
                    uw_term_id b);
uw_term_id uw_cast(uw_terms *terms, uint8_t op, unsigned from, unsigned to,
                   uw_term_id a);
uw_term_id uw_opaque(uw_terms *terms, int64_t key, unsigned bits, uw_term_id a,
                     uw_term_id b);
uw_term_id uw_within(uw_terms *terms, uw_term_id a, int64_t low, int64_t high);

/* The `bits` bits that lie `offset` bytes into the `whole` bits of a. */
uw_term_id uw_part(uw_terms *terms, uw_term_id a, unsigned whole,
                   int64_t offset, unsigned bits);

/* What an address holds. In a global that never changes, that may be known. */
uw_term_id uw_memory(uw_terms *terms, uw_term_id address, unsigned bits,
                     uint32_t key);
uw_term_id uw_value_at_start(uw_terms *terms, uw_term_id address,
                             unsigned bits);

/* The difference of two distinct objects' addresses becomes a large number. */
uw_term_id uw_keep_apart(uw_terms *terms, uw_term_id id);

/* The atom of a sum that is an object's address, or 0. */
uw_term_id uw_object_in(const uw_terms *terms, uw_term_id address);

/* The bits that are clear in a term on every path. */
uint64_t uw_clear_bits(const uw_terms *terms, uw_term_id id);

/* A term like `term`, with other operands. */
uw_term_id uw_rebuild(uw_terms *terms, uw_term term, uw_term_id a,
                      uw_term_id b);

/* Replaces, all at once, the terms of the given kinds. `replace` sees memory
 * after its address has been rewritten, and returns its argument to keep it. */
typedef struct uw_rewriter {
  uint32_t kinds;
  uw_term_id (*replace)(void *context, uw_term_id id);
  void *context;
} uw_rewriter;

uw_term_id uw_rewrite(uw_terms *terms, uw_term_id id,
                      const uw_rewriter *rewriter);
uw_term_id uw_replace(uw_terms *terms, uw_term_id id, uw_term_id atom,
                      uw_term_id by);

static inline uw_term_id uw_minus(uw_terms *terms, uw_term_id a, uw_term_id b) {
  return uw_add_scaled(terms, a, -1, b);
}

static inline uw_term_id uw_times(uw_terms *terms, int64_t factor,
                                  uw_term_id a) {
  return uw_add_scaled(terms, uw_numeral(terms, 0), factor, a);
}

#endif
