/* Terms: the values that stage two computes with.
 *
 * Equal terms have equal ids, so the same condition is recognized wherever it
 * is tested. A term never changes; what a path knows of it is in the path's
 * bounds. Id 0 is no term. */
#ifndef UW_ANALYSIS_QUALIFY_TERM_H
#define UW_ANALYSIS_QUALIFY_TERM_H

#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/module.h"

typedef uint32_t uw_term_id;

/* Beside these, a term's operation may be a uw_op from UW_ADD to UW_OPAQUE, on
 * the terms a and b. */
enum uw_term_op {
  UW_TERM_NUMBER = 64, /* k */
  /* Unknown: made at value key a, on lap b; k tells apart those of one call,
   * and holds the callee that was stepped over. c is its twin. */
  UW_TERM_SYMBOL,
  /* What address a held after the write named by the symbol b, or from the
   * start. c is its twin: what it would be had no call changed it. */
  UW_TERM_LOADED,
  /* The address of an object of k bytes, made at value key a on lap b. c is a
   * uw_object_kind. */
  UW_TERM_OBJECT,
  UW_TERM_ENTITY,  /* the address of entity a */
  UW_TERM_POINTER, /* a plus b plus k bytes; b may be 0; c is a window or 0 */
  UW_TERM_WINDOW,  /* the a bytes at offset k: the member that was pointed at */
  /* Equal to a, but stands for all that a loop gives it: the hull c, or with no
   * hull, anything. */
  UW_TERM_LOOSE,
  /* From k to the number a, by steps of b. If c is not 0, the loop at that
   * value key goes through all of them. */
  UW_TERM_HULL,
  UW_TERM_CLIPPED, /* equal to a, an index into an array of k elements */
  /* a, except that the bits of mask k are unwritten. b is their source, and c
   * is how far they have been shifted right since. */
  UW_TERM_UNSET,
  UW_TERM_SNAPSHOT, /* the bytes at offset k of base a, as of cell c */
  UW_TERM_RELATION, /* no value: where bounds keep the order of a and b */
};

typedef enum uw_object_kind {
  UW_OBJECT_LOCAL,
  UW_OBJECT_BLOCK,
  UW_OBJECT_BLOCK_OR_NULL
} uw_object_kind;

/* What a term depends on. A term inherits the flags of its operands. */
enum uw_term_flag {
  UW_FROM_INPUT = 1, /* something from outside, which can be anything */
  UW_FROM_UNSEEN =
      2, /* a parameter or memory that unseen code keeps in order */
  UW_FROM_SKIPPED = 4, /* the work of a function that was stepped over */
  UW_HAS_TWIN = 8,
  UW_IS_LOOSE = 16,
  UW_PROVENANCE = UW_FROM_INPUT | UW_FROM_UNSEEN | UW_FROM_SKIPPED
};

typedef struct uw_term {
  uint8_t op, flags;
  uint16_t bits;
  uint32_t a, b, c;
  int64_t k;
} uw_term;

enum { UW_SMALL_NUMERALS = 130 };

typedef struct uw_terms {
  uw_arena *arena;
  UW_VECTOR(uw_term) all;
  uw_term_id *index; /* open addressing, at most half full */
  uint32_t index_size;
  uw_term_id small[UW_SMALL_NUMERALS]; /* from -1 up */
} uw_terms;

void uw_terms_init(uw_terms *terms, uw_arena *arena);

uw_term_id uw_intern(uw_terms *terms, uw_term term);

uw_term_id uw_numeral(uw_terms *terms, int64_t value, unsigned bits);

/* Arithmetic, a comparison or a cast, folded where it can be. For a cast, b is
 * the number of bits that a has. */
uw_term_id uw_apply(uw_terms *terms, uw_op op, unsigned bits, uw_term_id a,
                    uw_term_id b);

/* An unknown pure function, numbered `key`, of a and b. */
uw_term_id uw_opaque(uw_terms *terms, int64_t key, unsigned bits, uw_term_id a,
                     uw_term_id b);

/* `pointer` plus the term `variable`, which may be 0, plus `offset`. */
uw_term_id uw_advance(uw_terms *terms, uw_term_id pointer, uw_term_id variable,
                      int64_t offset);

/* The same address, known to point at a member of `size` bytes. */
uw_term_id uw_confine(uw_terms *terms, uw_term_id pointer, uint32_t size);

uw_term_id uw_loosen(uw_terms *terms, uw_term_id value, uw_term_id hull);

uw_term_id uw_unwrap(uw_terms *terms, uw_term_id id);

/* The term without the wrappers that do not change its value. */
static inline uw_term_id uw_plain(uw_terms *terms, uw_term_id id) {
  return terms->all.items[id].op < UW_TERM_POINTER ? id : uw_unwrap(terms, id);
}

/* The term with each symbol replaced by its twin. */
uw_term_id uw_twin(uw_terms *terms, uw_term_id id);

static inline uw_term uw_term_at(const uw_terms *terms, uw_term_id id) {
  return terms->all.items[id];
}

/* What a pointer is an offset from. */
static inline uw_term_id uw_base(const uw_terms *terms, uw_term_id id) {
  if (terms->all.items[id].op == UW_TERM_UNSET)
    id = terms->all.items[id].a;
  return terms->all.items[id].op == UW_TERM_POINTER ? terms->all.items[id].a
                                                    : id;
}

static inline bool uw_points_at_object(const uw_terms *terms, uw_term_id id) {
  return terms->all.items[uw_base(terms, id)].op == UW_TERM_OBJECT;
}

/* Whether a and b are terms that the value is computed from. */
static inline bool uw_is_compound(uint8_t op) {
  return op < UW_TERM_NUMBER || op == UW_TERM_POINTER || op == UW_TERM_LOOSE ||
         op == UW_TERM_CLIPPED;
}

#endif
