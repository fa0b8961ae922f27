/* Terms: the values that a path's constraints speak of.
 *
 * Equal terms have equal ids, so a condition is recognized wherever it is
 * tested. Integers are mathematical: sums do not wrap, and casts between 32 and
 * 64 bits keep the value. Id 0 is a value of which nothing can be said, and so
 * is any term that is made from it. */
#ifndef UW_PATHS_TERM_H
#define UW_PATHS_TERM_H

#include "memory/effects.h"
#include "support/limits.h"
#include "support/numbers.h"

typedef uint32_t uw_term_id;

/* Beside these, an operation may be a uw_op from UW_MUL to UW_ASHR or UW_ULT,
 * on a and b; UW_ZEXT of a from k bits; UW_TRUNC of a; or the UW_OPAQUE
 * function k of a and b. */
enum uw_term_op {
  UW_TERM_NUMBER = 64, /* k */
  UW_TERM_VALUE,       /* the result of instruction k */
  UW_TERM_ROUND,       /* the rounds so far of the loop at instruction k */
  UW_TERM_PARAM,       /* parameter k */
  UW_TERM_RESULT,      /* what the function returns */
  UW_TERM_SYMBOL,      /* a number that is the same all along the path */
  UW_TERM_FREE,        /* a value that is about to be eliminated */
  UW_TERM_FLAG,        /* a mark that a client keeps among the constraints */
  /* These four are the addresses of distinct objects. */
  UW_TERM_LOCAL,  /* local k */
  UW_TERM_ENTITY, /* entity k */
  UW_TERM_OBJECT, /* the client's object k */
  UW_TERM_ERRNO,
  UW_TERM_MEMORY, /* what address a holds at the point that the path is at */
  UW_TERM_SUM,    /* k times a, plus b, which is a sum or a number */
  UW_TERM_WITHIN, /* 1 if a is from k to the number b, else 0 */
  UW_TERM_PART,   /* the bytes of a that lie k bytes into it in memory */
  UW_TERM_MARKED, /* a mark k that carries the term a */
};

#define UW_KIND(op) (UINT32_C(1) << ((op)-UW_TERM_NUMBER))

/* The terms whose value depends on where the path is. */
#define UW_TIMED                                                               \
  (UW_KIND(UW_TERM_VALUE) | UW_KIND(UW_TERM_ROUND) | UW_KIND(UW_TERM_PARAM) |  \
   UW_KIND(UW_TERM_RESULT) | UW_KIND(UW_TERM_MEMORY))

#define UW_ADDRESSES                                                           \
  (UW_KIND(UW_TERM_LOCAL) | UW_KIND(UW_TERM_ENTITY) |                          \
   UW_KIND(UW_TERM_OBJECT) | UW_KIND(UW_TERM_ERRNO))

typedef struct uw_term {
  uint8_t op, size;
  uint16_t bits;
  uint8_t hops; /* the longest chain of loads in it */
  uw_term_id a, b;
  uint32_t key; /* of memory: the member that it is, if that is known */
  int64_t k;
  int64_t low, high; /* its bounds on every path */
  uint32_t kinds;    /* UW_KIND of each term in it */
  uint32_t latest;   /* the last instruction that it names, plus one */
  uint64_t atoms;    /* a bit for each unknown in it, by hash */
} uw_term;

enum { UW_SMALL_NUMERALS = 64 };

typedef struct uw_terms {
  uw_arena *arena;
  const uw_program *program;
  const uw_effects *effects;
  bool big_endian;
  UW_VECTOR(uw_term) all;
  uw_term_id *index; /* open addressing, at most half full */
  uint32_t index_size;
  uw_term_id small[UW_SMALL_NUMERALS]; /* from 0 up */
} uw_terms;

/* A sum, taken apart. Its atoms are no sums or numbers, and ascend. */
typedef struct uw_sum {
  uint32_t count;
  int64_t constant;
  struct {
    uw_term_id atom;
    int64_t factor;
  } parts[UW_MOST_PARTS];
} uw_sum;

static inline uw_term uw_term_at(const uw_terms *terms, uw_term_id id) {
  return terms->all.items[id];
}

static inline bool uw_is_leaf(uint8_t op) {
  return op > UW_TERM_NUMBER && op < UW_TERM_MEMORY;
}

static inline bool uw_is_address(uint8_t op) {
  return op >= UW_TERM_LOCAL && op <= UW_TERM_ERRNO;
}

static inline bool uw_is_number(const uw_terms *terms, uw_term_id id,
                                int64_t *number) {
  *number = terms->all.items[id].k;
  return terms->all.items[id].op == UW_TERM_NUMBER;
}

/* Prepares `terms`, whose first four members are set. */
void uw_terms_init(uw_terms *terms);

/* The term with these members, which is not simplified. */
uw_term_id uw_intern(uw_terms *terms, uw_term term);

uw_term_id uw_numeral(uw_terms *terms, int64_t value);
uw_term_id uw_leaf(uw_terms *terms, uint8_t op, int64_t k, unsigned bits);
uw_term_id uw_bounded_leaf(uw_terms *terms, uint8_t op, int64_t k, int64_t low,
                           int64_t high);

void uw_sum_of(const uw_terms *terms, uw_term_id id, uw_sum *sum);
uw_term_id uw_term_of_sum(uw_terms *terms, const uw_sum *sum);

/* a plus `factor` times b. */
uw_term_id uw_add_scaled(uw_terms *terms, uw_term_id a, int64_t factor,
                         uw_term_id b);
uw_term_id uw_plus(uw_terms *terms, uw_term_id a, int64_t number);

/* The factor that `atom` has in the sum `id`, or 0. */
int64_t uw_factor_of(const uw_terms *terms, uw_term_id id, uw_term_id atom);
bool uw_mentions(const uw_terms *terms, uw_term_id id, uw_term_id atom);

#endif
