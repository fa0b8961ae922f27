/* Answers as they are kept from one check to the next, with what each rests on.
 * Only the build that wrote a store can read it. */
#ifndef UW_CHECKER_REUSE_STORE_H
#define UW_CHECKER_REUSE_STORE_H

#include "checker/summary.h"
#include "support/file.h"

/* One stamp, or else a set of bases. It holds in any program that has all its
 * stamps. Equal ones have the same id. */
typedef struct uw_basis {
  uint64_t id;
  uint32_t count;
  const struct uw_basis **parts;
} uw_basis;

typedef struct uw_kept_answer {
  uint64_t key; /* its question, with stamps in place of ids */
  const uw_basis *basis;
  uint32_t age;     /* for how many checks it has not held; 0 if it holds */
  uw_answer answer; /* with no pointer and no question */
} uw_kept_answer;

typedef UW_VECTOR(uw_kept_answer) uw_kept_answers;

/* Reads a store, which must be undamaged, and ages each answer unless all its
 * stamps are keys of `present`. */
uw_kept_answers uw_read_store(uw_arena *arena, uw_bytes store,
                              const uw_map *present);

uw_bytes uw_write_store(uw_arena *arena, const uw_kept_answers *answers);

#endif
