/* Answers as they are kept from one check to the next, with what each rests on.
 * Only the build that wrote a store can read it. */
#ifndef UW_CHECKER_REUSE_STORE_H
#define UW_CHECKER_REUSE_STORE_H

#include "support/file.h"
#include "support/vector.h"

/* A question to the program's effects: may a function write this? */
typedef struct uw_inquiry {
  uint64_t function; /* its name's stamp, or 0 if there is no question */
  uint64_t target;   /* a member's key, or the stamp of a global's name */
  uint64_t of_global;
} uw_inquiry;

/* One stamp, one inquiry with its result, or else a set of bases. Equal ones
 * have the same id. */
typedef struct uw_basis {
  uint64_t id;
  uint32_t count;
  union {
    const struct uw_basis **parts;
    const uw_inquiry *inquiry; /* if there is no part; NULL for a stamp */
  };
} uw_basis;

typedef struct uw_kept_answer {
  uint64_t key; /* its question, with stamps in place of ids */
  const uw_basis *basis;
  uint32_t age;    /* for how many checks it has not held; 0 if it holds */
  uw_bytes frozen; /* see frozen.h */
} uw_kept_answer;

typedef UW_VECTOR(uw_kept_answer) uw_kept_answers;

/* Whether a basis with no part is true of the program. */
typedef bool uw_basis_test(const void *context, const uw_basis *basis);

/* Reads a store, which must be undamaged and outlive the result, and ages each
 * answer unless all that it rests on passes the test. */
uw_kept_answers uw_read_store(uw_arena *arena, uw_bytes store,
                              uw_basis_test *test, const void *context);

uw_bytes uw_write_store(uw_arena *arena, const uw_kept_answers *answers);

#endif
