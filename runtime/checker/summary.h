/* Qualified summaries. A function's summary is a table of questions, each with
 * its answer, that grows as callers ask. A question is about one function, and
 * its answer is one case: a condition at the function's entry under which some
 * path does what was asked. A caller that cannot meet the condition asks again,
 * and says what to avoid.
 *
 * Both are plain data. An answer depends only on its question, the function,
 * its callees' answers and the program's tracks and effects. */
#ifndef UW_CHECKER_SUMMARY_H
#define UW_CHECKER_SUMMARY_H

#include "checker/counters.h"
#include "paths/formula.h"
#include "supergraph/objects/track.h"

#include <pthread.h>

/* Why a path is unproven. Each rests on what programs usually rule out. */
typedef enum uw_doubt {
  UW_NO_DOUBT,
  UW_DOUBT_EMPTY_LOOP,
  UW_DOUBT_NO_CASE,
  UW_DOUBT_CHANGED,
  UW_DOUBT_NO_MATCH,
  UW_DOUBT_TARGET,
  UW_DOUBT_LENGTH,
  UW_DOUBT_PADDING,
  UW_DOUBT_UNFILLED,
  UW_DOUBT_UNRELATED,
  UW_DOUBT_STATUS,
  UW_DOUBT_IGNORED,
  UW_DOUBT_TAG,
  UW_DOUBT_ALIAS,
  UW_DOUBT_RACE,
  UW_DOUBT_SAME_CAUSE,
  UW_DOUBT_BUDGET,
  UW_HALF_DOUBT_SKIP, /* with UW_DOUBT_UNRELATED on one path, that doubt */
} uw_doubt;

typedef enum uw_question_kind {
  UW_ASK_CANDIDATE, /* can the track's read number `at` get unwritten bits? */
  UW_ASK_WRITTEN,   /* can its event `at` get written ones, `first` to `end`? */
  UW_ASK_PROBE, /* can a read's bits reach its call, whatever its callee needs?
                 */
  UW_ASK_READ,  /* can it read its subject's bits from `low` to `high`? */
  UW_ASK_EXIT,  /* can it return with the formula true? */
  UW_ASK_CALLERS, /* can a caller enter it with the formula true? */
  UW_ASK_SITE,    /* can call `at` enter `target` with the formula true? */
} uw_question_kind;

/* In a table it is followed by its formula, and by those to avoid. */
typedef struct uw_question {
  uint8_t kind;
  uint8_t depth; /* how often a cycle of calls has been gone round */
  bool lenient;  /* a path may carry doubts */
  bool written;  /* it asks for the bits to be written, not unwritten */
  bool on_heap;
  bool of_memory; /* it is about values alone, and some are in memory */
  bool exact;     /* a write at an index may miss the bits */
  uint8_t avoided;
  uint8_t trips;     /* round a cycle of tracks, that its path may make */
  uint8_t unused[7]; /* a question is compared as words, so it has no padding */
  uint32_t function, at, target;
  uint32_t track; /* its id plus one, if the question is about an object */
  int64_t low, high, first, end;
  uint32_t shown[UW_MOST_SHOWN]; /* uw_read_key of reads to pass over, or 0 */
} uw_question;

static inline uint32_t uw_read_key(uint32_t function, uint32_t inst) {
  return (uint32_t)uw_mix(function, inst) | 1;
}

enum { UW_QUESTION_WORDS = sizeof(uw_question) / sizeof(int64_t) };

typedef enum uw_step_kind {
  UW_STEP_ORIGIN,
  UW_STEP_EDGE,    /* from the terminator `inst` to block `detail` */
  UW_STEP_CALL,    /* `detail` is the event, if the callee has the object */
  UW_STEP_FAILURE, /* a library call returns `number`, and does not write */
  UW_STEP_COPY,    /* `detail` is the event */
  UW_STEP_READ,    /* `detail` is the event, and `number` the bit within it */
  UW_STEP_JUMP,
  UW_STEP_RETURN,
  UW_STEP_DOUBT, /* `detail` is a uw_doubt */
} uw_step_kind;

/* A step of a witness. For a call or an origin, `number` is the unwritten bit,
 * in the callee's subject or in the object that is born. */
typedef struct uw_step {
  uw_step_kind kind;
  uint32_t inst, detail;
  int64_t number;
  const struct uw_answer *inner;
} uw_step;

/* A step, and the answer that has it. */
typedef struct uw_landmark {
  const struct uw_answer *in;
  const uw_step *step;
} uw_landmark;

/* The questions that a refutation takes to be refuted too, by hash. */
typedef struct uw_presumed {
  uint64_t questions[UW_MOST_PRESUMED]; /* up to the first 0 */
  bool others;
} uw_presumed;

typedef struct uw_answer {
  /* Merged is for values alone: any outcome is taken to be possible. */
  enum { UW_REFUTED, UW_FOUND, UW_UNDECIDED, UW_MERGED } verdict;
  uw_question question;
  uint64_t core;          /* if refuted: the question's constraints to blame */
  const int64_t *formula; /* if found: the case's condition */
  uint32_t step_count;
  const uw_step *steps;            /* in the order of the path */
  uw_landmark origin, read, doubt; /* the first of each, callees included */
  bool skips; /* a callee returns on it without a write that it may make */
  uint32_t assumed; /* a bit for each uw_counter_id that its search adds to */
  uint64_t cost;    /* its own steps */
  uint64_t burden;  /* with those of its callees */
  bool rounded;     /* it has taken a write at an index to cover the bits */
  uw_presumed presumed;
  const int64_t *key;
  uint32_t key_length;
  const struct uw_basis *basis; /* for reuse/reuse.h */
  struct uw_answer *next;
} uw_answer;

/* All the summaries of a program. Any thread may use it. */
typedef struct uw_summaries {
  pthread_mutex_t lock;
  uw_answer **buckets;
  uint32_t bucket_count, count;
  uint64_t counts[UW_COUNTER_COUNT];
} uw_summaries;

void uw_summaries_init(uw_summaries *table);
void uw_summaries_free(uw_summaries *table);

const uw_answer *uw_find_answer(uw_summaries *table, const uw_words *key);

/* Adds an answer, which must outlive the table, unless another thread has been
 * quicker. Returns the one that is kept, or NULL if memory runs out. */
const uw_answer *uw_add_answer(uw_summaries *table, uw_answer *answer);

#endif
